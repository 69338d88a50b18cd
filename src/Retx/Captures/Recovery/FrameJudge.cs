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
    private Dictionary<CaptureInterface, bool?> overwroteBefore = [];

    public void Judge(IReadOnlyList<Frame> frames)
    {
        connections.Learn(frames);
        foreach (var alike in frames.GroupBy(frame => new Kind(frame.Radio, frame.Layout.AccessAddress, frame.Bits.Length)))
        {
            Examine([.. alike]);
        }

        Dictionary<CaptureInterface, bool?> overwrites = [];
        foreach (var bySniffer in frames.Where(frame => frame.Verdict != Verdict.UnknownCrcStart).GroupBy(frame => frame.Sniffer))
        {
            List<Frame> sniffed = [.. bySniffer];
            AcceptSafeRepairs(sniffed);
            overwrites[bySniffer.Key] = IsOverwriting(sniffed, overwroteBefore.GetValueOrDefault(bySniffer.Key));
            if (overwrites[bySniffer.Key] == true)
            {
                sniffed.ForEach(frame => frame.Verdict = Verdict.Overwritten);
            }
        }

        overwroteBefore = overwrites;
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

    // Null while too few frames were seen to tell. A sniffer that has shown real CRCs is not blamed for a spell of noise.
    private static bool? IsOverwriting(List<Frame> frames, bool? before)
    {
        int genuine = frames.Count(frame => frame.Verdict is Verdict.Intact or Verdict.Repaired);
        if (before == false || genuine >= LeastGenuineShare * frames.Count)
        {
            return false;
        }

        return frames.Count >= FewestToTellOverwriting ? true : before;
    }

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
