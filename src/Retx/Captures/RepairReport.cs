using Retx.Captures.Links;
using Retx.Captures.Recovery;

namespace Retx.Captures;

/// <summary>What became of a capture's frames. Each is intact, damaged or unchecked.</summary>
internal sealed class RepairReport : IDisposable
{
    private readonly SortedDictionary<(Obstacle Obstacle, int LinkType), long> obstacles = [];
    private readonly SeenContent seenIntact = new();
    private readonly RepairLog log = new();

    public long Frames => Intact + Damaged + Unchecked;

    public long Intact { get; private set; }

    /// <summary>Frames that arrived with a bad CRC, repaired or not.</summary>
    public long Damaged { get; private set; }

    public long Repaired => log.Count;

    public long Ambiguous { get; private set; }

    public long Unchecked { get; private set; }

    /// <summary>The unchecked frames by their cause.</summary>
    public IReadOnlyDictionary<(Obstacle Obstacle, int LinkType), long> Obstacles => obstacles;

    /// <summary>The bytes of an incomplete last block: 0 unless the capture is truncated.</summary>
    public long LeftOverBytes { get; set; }

    /// <summary>The repairs in order, and whether each repeats a frame that is intact anywhere in the capture.</summary>
    public IEnumerable<(FrameRepair Repair, bool SeenIntact)> Repairs =>
        log.Read().Select(repair => (repair, seenIntact.Contains(repair.Content)));

    public void CountUnchecked(Obstacle obstacle, int linkType)
    {
        obstacles[(obstacle, linkType)] = obstacles.GetValueOrDefault((obstacle, linkType)) + 1;
        Unchecked++;
    }

    public void Count(Frame frame)
    {
        switch (frame.Verdict)
        {
            case Verdict.Intact:
                Intact++;
                seenIntact.Add(FrameContent.Hash(frame.Layout, frame.Bits));
                break;
            case Verdict.Overwritten:
                CountUnchecked(Obstacle.Overwritten, frame.Sniffer.LinkType);
                break;
            case Verdict.UnknownCrcStart:
                CountUnchecked(Obstacle.UnknownCrcStart, frame.Sniffer.LinkType);
                break;
            default:
                Damaged++;
                Ambiguous += frame.Verdict == Verdict.Ambiguous ? 1 : 0;
                break;
        }
    }

    public void Record(FrameRepair repair) => log.Add(repair);

    public void Dispose() => log.Dispose();
}
