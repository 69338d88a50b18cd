using Retx.Modulation;
using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Schemes.Bitwise;

/// <summary>
/// Asks for the least reliable bits of each segment, adds their new LLRs, and accepts when it has no more to ask.
/// </summary>
internal sealed class BitwiseReceiver(DecodeBatch batch, BitwiseRules rules) : Receiver(batch)
{
    // A decoder's output saturates not far above this, where a bit is wrong less than once in 1e13.
    private const float CertainLlr = 30;

    private readonly SmallestValues smallest = new();
    private readonly AlignedBuffer<float> oneSegment = new();
    private readonly BitString marks = new();
    private readonly Feedback request = new();
    private readonly int[] positions = new int[rules.LargestRequest];
    private int requested;
    private float llrBound;

    private bool ChoosesNow => Transmissions <= rules.Retries && (Transmissions == 1 || !rules.Planned);

    private bool IsDone => Transmissions > rules.Retries || requested == 0;

    protected override void Combine(Burst burst)
    {
        if (Transmissions == 1)
        {
            Soft.Add(burst);
            llrBound = 4 * (rules.Threshold ?? 0) / burst.NoiseDensity;
            llrBound = rules.AfterDecoding && Format.IsCoded ? Math.Min(llrBound, CertainLlr) : llrBound;
        }
        else
        {
            Soft.Add(burst, positions.AsSpan(0, requested));
        }

        if (ChoosesNow && !rules.AfterDecoding)
        {
            Choose();
        }

        // Choosing at the demodulator leaves a code to be decoded just once. Without a code, a decision costs next to nothing.
        if ((ChoosesNow && rules.AfterDecoding) || IsDone || !Format.IsCoded)
        {
            Soft.Decode();
        }
    }

    protected override bool Judge(Feedback feedback)
    {
        if (ChoosesNow)
        {
            if (rules.AfterDecoding)
            {
                Choose();
            }

            feedback.CopyFrom(request);
        }

        return IsDone;
    }

    private void Choose()
    {
        AlignedBuffer<float> llrs = Soft.InSentOrder(rules.AfterDecoding);
        request.Clear();
        requested = 0;
        for (int segment = 0; segment < rules.Segments; segment++)
        {
            (int start, SubsetCode code) = rules.Segment(segment);
            Span<int> subset = LeastReliable(
                start == 0 ? llrs : Align(llrs, start, code.Length), code.Length, positions.AsSpan(requested));
            code.Write(subset, request);
            foreach (ref int position in subset)
            {
                position += start;
            }

            requested += subset.Length;
        }
    }

    private Span<int> LeastReliable(AlignedBuffer<float> llrs, int count, Span<int> room)
    {
        if (rules.Window is int window)
        {
            smallest.Find(llrs, count, room[..window]);
            return room[..window];
        }

        LaneBits.MarkSmaller(llrs, count, llrBound, marks);
        return room[..marks.FindOnes(room)];
    }

    private AlignedBuffer<float> Align(AlignedBuffer<float> llrs, int start, int count)
    {
        oneSegment.Reserve(count);
        llrs.Span.Slice(start, count).CopyTo(oneSegment.Span);
        return oneSegment;
    }
}
