using Retx.Modulation;

namespace Retx.Schemes.EstimatedSnr;

/// <summary>Resends as many parts as the feedback says.</summary>
internal sealed class EstimatedSnrSender(FrameFormat format, int retries, int parts) : Sender(format, retries)
{
    private readonly CyclicParts cycle = new(format.Symbols, parts);
    private readonly Burst whole = new();

    protected override void Begin(Burst burst)
    {
        cycle.Restart();
        Frame.Modulate(burst);
    }

    protected override bool Answer(Feedback feedback, Burst burst)
    {
        int asked = new FeedbackReader(feedback).ReadUpTo(parts);
        if (asked == parts)
        {
            cycle.TakeAll();
            Frame.Modulate(burst);
        }
        else if (asked > 0)
        {
            Frame.Modulate(whole);
            burst.Gather(whole, cycle.Take(asked));
        }

        return asked > 0;
    }
}
