using System;
using System.Diagnostics;
using System.Threading;
using System.Threading.Tasks;

public interface IJob
{
    void Run();
    void Stop();
}

public abstract class Page
{
    protected abstract void Show();
}

public class Worker : Page, IJob
{
    private event Action<string> Received;
    private Action later;

    // ruleid: EXP0001
    public async Task Save() => await Task.Yield();

    // ruleid: EXP0001
    private static async Task Log(object value, string text) => await Task.Yield();

    // ruleid: EXP0001
    async Task OnlyNamedLikeAHandler() => await Task.Yield();

    // ruleid: EXP0001
    protected virtual async void Refresh() => await Task.Yield();

    public void Start()
    {
        Log(this, nameof(Log));
        OnlyNamedLikeAHandler();
        Received += Receive;
        Received += new Action<string>(this.Audit);
        later = Retry;
        _ = new Timer(Tick, null, 0, 1000);
        Received += Echo;
        Flush();

        // ruleid: EXP0001
        async Task Flush() => await Task.Yield();

        // ok: EXP0001
        async void Echo(string text) => await Task.Yield();
    }

    // ok: EXP0001
    private async void Button_Click(object source, EventArgs e) => await Task.Yield();

    // ok: EXP0001
    private async void Changed(object sender, int count) => await Task.Yield();

    // ok: EXP0001
    private async void Cancelled(ConsoleCancelEventArgs e) => await Task.Yield();

    // ok: EXP0001
    private async void Receive(string text) => await Task.Yield();

    // ok: EXP0001
    private async void Audit(string text) => await Task.Yield();

    // ok: EXP0001
    private async void Retry() => await Task.Yield();

    // ok: EXP0001
    private async void Tick(object state) => await Task.Yield();

    // ok: EXP0001
    protected override async void Show() => await Task.Yield();

    // ok: EXP0001
    public async void Run() => await Task.Yield();

    // ok: EXP0001
    async void IJob.Stop() => await Task.Yield();

    // ok: EXP0001
    [Conditional("DEBUG")] private async void Trace() => await Task.Yield();

    // ok: EXP0001
    public async Task LoadAsync() => await Task.Yield();
}

public class MonoBehaviour
{
}

public partial class Player : MonoBehaviour
{
    // ok: EXP0001
    async void Start() => await Task.Yield();

    // ruleid: EXP0001
    async Task Jump() => await Task.Yield();

    partial void Spawned();

    // ok: EXP0001
    async partial void Spawned() => await Task.Yield();
}
