class Shop
{
    void Confirm(Mail.Mailer mailer)
    {
        mailer.Send(new Mail.SendParameters("shop", "customer", "Order", "Thanks"));
        mailer?.Send(new Mail.SendParameters("shop", "customer", Body: "Thanks", Subject: "Order", IsHtml: true));
        Mail.Texts.Frame("a", new Mail.FrameParameters('[', ']', 1, 2, true));
    }
}
