using Retx.Input;
using Retx.Modulation;
using Retx.Numerics;

namespace Retx.Schemes.Baselines;

/// <summary>
/// Incremental redundancy: each retransmission is the code's next redundancy version, and then they come round again.
/// </summary>
internal static class IncrementalRedundancy
{
    public static SchemeType Type { get; } = new(
        "ir", "Sends coded bits not yet sent: a convolutional code's punctured ones, or NR's next version",
        [
            SchemeType.Retries(3),
            Parameter.Text(
                "order", "The redundancy versions in turn: 0/2/3/1 for NR, 0/1 for a punctured code", "versions joined by /"),
        ],
        Create);

    private static Protocol Create(Settings settings, FrameFormat format)
    {
        int versions = format.Codec.Versions, retries = settings.GetWholeNumber("retries");
        if (versions == 1)
        {
            throw settings.Refuse($"the code {format.CodeSettings} sends all its bits at once, so it has no more to send. "
                + "Use nr-ldpc, or a punctured code such as conv:polys=133/171/165,puncture=1/1/0.");
        }

        string text = settings.Has("order") ? settings.GetText("order") : versions == 4 ? "0/2/3/1" : "0/1";
        int[] order = InvalidInputException.At("ir: order", () =>
            Array.ConvertAll(text.Split('/'), version => (int)NumberText.ParseInteger(version, 0, versions - 1)));
        var maps = order.Distinct()
            .ToDictionary(version => version, version => version == 0 ? format.FirstTransmission : format.Transmission(version));
        BitMap[] transmissions = Array.ConvertAll(order, version => maps[version]);
        return versions == 4 || order[0] == 0
            ? new(
                format,
                () => new VersionSender(format, retries, transmissions),
                batch => new VersionReceiver(batch, transmissions))
            : throw settings.Refuse($"order={text} must start with 0, the bits that the puncturing keeps.");
    }

    private sealed class VersionSender(FrameFormat format, int retries, BitMap[] transmissions) : Sender(format, retries)
    {
        protected override void Begin(Burst burst) => Frame.Modulate(transmissions[0], burst);

        protected override bool Answer(Feedback feedback, Burst burst)
        {
            if (feedback.IsAcknowledged())
            {
                return false;
            }

            Frame.Modulate(transmissions[Transmissions % transmissions.Length], burst);
            return true;
        }
    }

    private sealed class VersionReceiver(DecodeBatch batch, BitMap[] transmissions) : Receiver(batch)
    {
        protected override void Combine(Burst burst)
        {
            Soft.Add(Format.Modem.Demodulator, [burst], transmissions[(Transmissions - 1) % transmissions.Length]);
            Soft.Decode();
        }

        protected override bool Judge(Feedback feedback) => feedback.Acknowledge(Soft.PassesCheck());
    }
}
