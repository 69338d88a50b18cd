using Retx.Modulation;

namespace Retx.Schemes.Bitwise;

/// <summary>Resends the bits that the feedback names, as it arrived.</summary>
internal sealed class BitwiseSender(FrameFormat format, BitwiseRules rules) : Sender(format, rules.Retries)
{
    private readonly int[] positions = new int[rules.LargestRequest];
    private int requested;

    protected override bool Answer(Feedback feedback, Burst burst)
    {
        if (Transmissions == 1 || !rules.Planned)
        {
            var reader = new FeedbackReader(feedback);
            requested = 0;
            for (int segment = 0; segment < rules.Segments; segment++)
            {
                (int start, SubsetCode code) = rules.Segment(segment);
                Span<int> subset = code.Read(ref reader, positions.AsSpan(requested));
                foreach (ref int position in subset)
                {
                    position += start;
                }

                requested += subset.Length;
            }
        }

        Frame.Modulate(positions.AsSpan(0, requested), burst);
        return requested > 0;
    }
}
