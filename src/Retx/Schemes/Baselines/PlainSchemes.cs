using Retx.Modulation;

namespace Retx.Schemes.Baselines;

/// <summary>The two schemes that decode each copy of a frame on its own.</summary>
internal static class PlainSchemes
{
    public static SchemeType None { get; } = new("none", "One transmission and no feedback", [], (_, format) =>
        new(format, () => new RepeatingSender(format, 0), batch => new PlainReceiver(batch, acknowledges: false)));

    public static SchemeType Arq { get; } = new("arq", "Resends the frame until it passes its check; bad copies are discarded",
        [SchemeType.Retries(3)],
        (settings, format) => new(
            format,
            () => new RepeatingSender(format, settings.GetWholeNumber("retries")),
            batch => new PlainReceiver(batch, acknowledges: true)));

    private sealed class PlainReceiver(DecodeBatch batch, bool acknowledges) : Receiver(batch)
    {
        protected override void Combine(Burst burst)
        {
            Soft.Clear();
            Soft.Add(burst);
            Soft.Decode();
        }

        protected override bool Judge(Feedback feedback) =>
            acknowledges ? feedback.Acknowledge(Soft.PassesCheck()) : Soft.PassesCheck();
    }
}
