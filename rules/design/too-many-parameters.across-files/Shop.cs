class Shop
{
    void Confirm(Mail.Mailer mailer)
    {
        mailer.Send("shop", "customer", "Order", "Thanks");
        mailer?.Send("shop", "customer", body: "Thanks", subject: "Order", isHtml: true);
        Mail.Texts.Frame("a", '[', ']', 1, 2, true);
    }
}
