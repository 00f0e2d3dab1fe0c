using System;
using System.Threading;

public class Bus
{
    public event Action<string> Received;
    public event Action Closed;

    public Timer Connect(Listener listener)
    {
        Received += listener.Receive;
        Closed += Close;
        listener.Reload();
        return new Timer(listener.Tick, null, 0, 1000);
    }

    private void Close()
    {
    }
}
