using System.Threading.Tasks;
using Shop.Orders;

namespace Shop.Notifications;

public interface IMailer
{
    Task SendAsync(string address, string text);
}

public sealed class Receipts(IMailer mailer)
{
    public async void Send(Order order)
    {
        string text = string.Format("Order {0} comes to {1:C}. We will ship it to {2}.", order.Id, order.Total);
        await mailer.SendAsync(order.Email, text);
    }
}
