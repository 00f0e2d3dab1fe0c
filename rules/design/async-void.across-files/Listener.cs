using System.Threading.Tasks;

public class Listener
{
    // ok: EXP0001
    public async void Receive(string text) => await Task.Yield();

    // ok: EXP0001
    public async void Tick(object state) => await Task.Yield();

    // ruleid: EXP0001
    public async void Reload() => await Task.Yield();

    // A method of another class has this name, and is subscribed there.
    // ruleid: EXP0001
    public async void Close() => await Task.Yield();
}

public partial class Form
{
    // ok: EXP0001
    private async void Loaded() => await Task.Yield();
}
