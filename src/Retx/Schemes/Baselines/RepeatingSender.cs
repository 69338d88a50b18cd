using Retx.Modulation;

namespace Retx.Schemes.Baselines;

/// <summary>
/// Sends the whole frame again until it is acknowledged, with each of some mappings in turn if it is given any.
/// </summary>
internal sealed class RepeatingSender(FrameFormat format, int retries, Modem[]? mappings = null) : Sender(format, retries)
{
    private readonly Modem[] mappings = mappings ?? [format.Modem];

    protected override void Begin(Burst burst) => Frame.Modulate(mappings[0].Modulator, burst);

    protected override bool Answer(Feedback feedback, Burst burst)
    {
        if (feedback.IsAcknowledged())
        {
            return false;
        }

        Frame.Modulate(mappings[Transmissions % mappings.Length].Modulator, burst);
        return true;
    }
}
