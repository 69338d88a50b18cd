using Retx.Channels;
using Retx.Input;

namespace Retx.Schemes.Bitwise;

/// <summary>
/// Hassanien, Loskot, Al-Shehri, Numanoğlu and Mert, "Design and performance evaluation of bitwise retransmission schemes in
/// wireless sensor networks": the receiver names its least reliable bits, and only those are sent again.
/// </summary>
internal static class BitwiseScheme
{
    public static SchemeType Type { get; } = new("bitwise", "Resends only the least reliable bits; needs no check",
        [
            SchemeType.Retries(1),
            Parameter.WholeNumber("window", "Bits resent from each segment in each retry", 1, 16 * FrameFormat.MostPayloadBits),
            Parameter.Number("rate", "In place of window: bits of the first transmission over all bits sent", 0, 1),
            Parameter.Number("threshold", "In place of window: resends the bits whose |LLR| / (4 Es/N0) is under it", 0, 1e6),
            Parameter.WholeNumber("segments", "Parts of the frame, each with its own request", 1, FrameFormat.MostPayloadBits, 1),
            Parameter.Choice(
                "feedback", "Names the bits by their rank among all subsets, or by a synchronized search", "rank", "permutation"),
            Parameter.WholeNumber("index-bits", "Feedback bits of a permutation search; left out, the paper's optimum", 1, 32),
            Parameter.Choice("policy", "Chooses again in each round, or once for all rounds", "adaptive", "planned"),
            Parameter.Choice("stage", "Where reliability is judged", "demodulator", "decoder"),
        ],
        Create)
    {
        ObjectionTo = (settings, channel) => channel is BinarySymmetricChannel && settings.GetText("stage") == "demodulator"
            ? "every bit from bsc is equally reliable, so there is none to choose. Use a channel with soft values, such as awgn."
            : null,
    };

    private static Protocol Create(Settings settings, FrameFormat format)
    {
        var rules = BitwiseRules.From(settings, format.SentBits);
        return new(format, () => new BitwiseSender(format, rules), batch => new BitwiseReceiver(batch, rules))
        {
            NeedsSoftOutput = rules.AfterDecoding,
        };
    }
}
