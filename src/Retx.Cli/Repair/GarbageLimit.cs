namespace Retx.Cli.Repair;

/// <summary>
/// Keeps a long run small. Left alone, the runtime lets garbage grow with the processor's cache, to 256 MB on a server.
/// </summary>
internal sealed class GarbageLimit
{
    private const long MostBytes = 40 << 20;
    private long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();

    public void Enforce()
    {
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        if (allocated - allocatedBefore > MostBytes)
        {
            GC.Collect();
            allocatedBefore = allocated;
        }
    }
}
