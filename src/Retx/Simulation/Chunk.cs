using System.Numerics;
using System.Runtime.InteropServices;

namespace Retx.Simulation;

/// <summary>
/// Consecutive frames that one thread runs at a go, counted block by block so that a point can end after any block.
/// </summary>
internal sealed class Chunk(int blockFrames)
{
    private readonly int blockShift = BitOperations.Log2((uint)blockFrames);
    private readonly List<Counts> blocks = [];

    /// <summary>The first frame, counted within the shard.</summary>
    public long First { get; private set; }

    public long End { get; private set; }

    public ReadOnlySpan<Counts> Blocks => CollectionsMarshal.AsSpan(blocks)[..(IndexOf(End - 1) + 1)];

    public void Assign(long first, long end)
    {
        (First, End) = (first, end);
        while (blocks.Count <= IndexOf(end - 1))
        {
            blocks.Add(new Counts());
        }

        foreach (Counts block in Blocks)
        {
            block.Clear();
        }
    }

    public Counts CountsOf(long frame) => blocks[IndexOf(frame)];

    private int IndexOf(long frame) => (int)((frame >> blockShift) - (First >> blockShift));
}
