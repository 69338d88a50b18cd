using Retx.Captures.Files;
using Retx.Captures.Links;

namespace Retx.Captures.Recovery;

/// <summary>Gives the frames of a capture their verdicts, a batch at a time.</summary>
internal sealed class FrameJudge(Action checkpoint)
{
    // A sniffer overwrites the CRC if, of at least so many frames, under this share is intact or can be repaired.
    private const int FewestToTellOverwriting = 8;
    private const double LeastGenuineShare = 0.02;

    private readonly BleConnections connections = new();
    private HashSet<CaptureInterface> genuine = [];

    public void Judge(IReadOnlyList<Frame> frames)
    {
        connections.Learn(frames);
        foreach (var alike in frames.GroupBy(frame => new Kind(frame.Radio, frame.Layout.AccessAddress, frame.Bits.Length)))
        {
            Examine([.. alike]);
        }

        HashSet<CaptureInterface> stillGenuine = [];
        foreach (var bySniffer in frames.Where(frame => frame.Verdict != Verdict.UnknownCrcStart).GroupBy(frame => frame.Sniffer))
        {
            List<Frame> sniffed = [.. bySniffer];
            AcceptSafeRepairs(sniffed);
            if (genuine.Contains(bySniffer.Key) || HaveGenuineCrcs(sniffed))
            {
                stillGenuine.Add(bySniffer.Key);
            }
            else if (sniffed.Count >= FewestToTellOverwriting)
            {
                sniffed.ForEach(frame => frame.Verdict = Verdict.Overwritten);
            }
        }

        genuine = stillGenuine;
    }

    private static void AcceptSafeRepairs(List<Frame> frames)
    {
        Frame[] proposed = [.. frames.Where(frame => frame.Proposal is not null).OrderBy(frame => frame.Proposal!.Risk)];
        int damaged = frames.Count(frame => frame.Verdict is Verdict.Lost or Verdict.Ambiguous);
        foreach (Frame frame in proposed.Take(RiskLimits.CountAccepted([.. proposed.Select(f => f.Proposal!.Risk)], damaged)))
        {
            frame.Verdict = Verdict.Repaired;
        }
    }

    private static bool HaveGenuineCrcs(List<Frame> frames) =>
        frames.Count(frame => frame.Verdict is Verdict.Intact or Verdict.Repaired) >= LeastGenuineShare * frames.Count;

    private void Examine(List<Frame> alike)
    {
        Frame first = alike[0];
        if (connections.StartChange(first.Layout) is not ulong startChange)
        {
            alike.ForEach(frame => frame.Verdict = frame.HasZeroCrc ? Verdict.Overwritten : Verdict.UnknownCrcStart);
            return;
        }

        var group = new FrameGroup(new FrameCode(first.Radio, first.Bits.Length, startChange));
        alike.ForEach(group.Add);
        group.ProposeRepairs(checkpoint);
    }

    private readonly record struct Kind(Radio Radio, uint AccessAddress, int Bits);
}
