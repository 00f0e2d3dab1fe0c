using System.Threading.Tasks;

namespace TaskOptions;

class Signals
{
    void Create(TaskContinuationOptions options, object state)
    {
        // ruleid: CA2247
        _ = new TaskCompletionSource<int>(TaskContinuationOptions.RunContinuationsAsynchronously);
        // ruleid: CA2247
        TaskCompletionSource plain = new(TaskContinuationOptions.AttachedToParent | TaskContinuationOptions.RunContinuationsAsynchronously);
        // ruleid: CA2247
        _ = new TaskCompletionSource<int>(options);
        // ruleid: CA2247
        _ = new TaskCompletionSource<int>(TaskContinuationOptions.ExecuteSynchronously);

        // ok: CA2247
        _ = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        // ok: CA2247
        _ = new TaskCompletionSource<int>(state);
        // ok: CA2247
        _ = new TaskCompletionSource<int>(options, TaskCreationOptions.None);
        // ok: CA2247
        _ = new TaskFactory(TaskCreationOptions.None, options);
    }
}
