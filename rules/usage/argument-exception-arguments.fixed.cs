using System;

namespace ArgumentExceptions;

class BadKeyException(string key) : ArgumentException(key);

class Account(string owner)
{
    readonly string holder = owner ?? throw new ArgumentNullException(nameof(owner));
    // ok: CA2208
    readonly string other = owner ?? throw new ArgumentNullException("another");
    string label;

    void Rename(string name, Account parent)
    {
        // ruleid: CA2208
        if (name == "a") throw new ArgumentException(null, nameof(name));
        // ruleid: CA2208
        if (name == "b") throw new ArgumentException("It is too short.", "name");
        // ruleid: CA2208
        if (name == "c") throw new ArgumentNullException(nameof(name), "It is missing.");
        // ruleid: CA2208
        if (name == "d") throw new ArgumentNullException("The name is missing.");
        // ruleid: CA2208
        if (name == "e") throw new ArgumentOutOfRangeException(nameof(label));
        // ruleid: CA2208
        if (name == "f") throw new ArgumentNullException();
        // ruleid: CA2208
        if (name == "g") throw new ArgumentNullException("Name");
        // ruleid: CA2208
        if (name == "h") throw new ArgumentNullException(nameof(parent.label));
        // ruleid: CA2208
        if (name == "i") throw new ArgumentException("It is too long.", "");

        // ok: CA2208
        if (name == "j") throw new ArgumentException("It is too short.", nameof(name));
        // ok: CA2208
        if (name == "k") throw new ArgumentException("It is too short.");
        // ok: CA2208
        if (name == "l") throw new ArgumentNullException(message: "It is missing.", paramName: "name");
        // ok: CA2208
        if (name == "m") throw new ArgumentNullException(name);
        // ok: CA2208
        if (name == "n") throw new ArgumentNullException("parent.label");
        // ok: CA2208
        if (name == "o") throw new ArgumentException("name is too short.");
        // ok: CA2208
        if (name == "p") throw new ArgumentException("name: too short.");
        // ok: CA2208
        if (name == "q") throw new BadKeyException("name");
        // ok: CA2208
        if (name == "r") throw new ArgumentNullException(null, "It is missing.");
        // ruleid: CA2208
        if (name == "s") throw new ArgumentNullException(nameof(owner));
        // ok: CA2208
        Action<string> check = text => throw new ArgumentNullException(nameof(text));
        // ok: CA2208
        void Verify(int count) => throw new ArgumentOutOfRangeException(nameof(name));
    }

    // ok: CA2208
    void Create<T>(int size) => throw new ArgumentException("It is abstract.", nameof(T));

    void Close()
    {
        // ok: CA2208
        if (label == "") throw new ArgumentNullException(nameof(label));
        // ok: CA2208
        if (label == null) throw new ArgumentException();
        // ok: CA2208
        Action<string> check = text => throw new ArgumentNullException("other");
        // ruleid: CA2208
        void Verify(int count) => throw new ArgumentException(null, nameof(count));
    }

    string Label
    {
        // ok: CA2208
        get => label ?? throw new ArgumentNullException("anything");
        set
        {
            // ok: CA2208
            if (value == null) throw new ArgumentNullException(nameof(value));
            // ok: CA2208
            if (value == "") throw new ArgumentException("It is empty.", nameof(Label));
            // ruleid: CA2208
            if (value == " ") throw new ArgumentException("It is blank.", nameof(label));
        }
    }

    // ok: CA2208
    string this[int index] => throw new ArgumentOutOfRangeException(nameof(index));
    // ruleid: CA2208
    string this[long index] => throw new ArgumentOutOfRangeException("position");
}

static class Texts
{
    extension(string text)
    {
        // ok: CA2208 -- differs: the receiver is a parameter
        public string Repeat(int count) => text ?? throw new ArgumentNullException(nameof(text));
    }
}
