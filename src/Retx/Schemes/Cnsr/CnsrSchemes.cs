using Retx.Channels;
using Retx.Input;

namespace Retx.Schemes.Cnsr;

/// <summary>
/// Shafique, Zia and Han, "Channel constrained multiple selective retransmissions for OFDM system: BER and throughput analysis":
/// only the symbols that met a weak channel are sent again. <c>ccsr</c> is the earlier scheme that the paper compares with.
/// </summary>
internal static class CnsrSchemes
{
    private const double LargestThreshold = 1e6;

    private static readonly Parameter Threshold = Parameter
        .Number("threshold", "Resends symbols whose power gain is under it; the mean gain is 1", 0, LargestThreshold)
        .OrByDefault(AutoParameter.Keyword);

    // An uncoded bit is safe from an SNR of about 5, and the energy for each bit grows about as the constellation does.
    private static readonly AutoParameter AutoThreshold = new("threshold",
        (format, esN0) => (format.IsCoded ? 1 : 5) * Math.Max(1, ((1 << format.BitsPerSymbol) - 1) / 1.5) / esN0,
        LargestThreshold);

    public static SchemeType Cnsr { get; } = new(
        "cnsr", "After a failed check, resends the symbols whose summed channel gain is low",
        [
            Threshold,
            SchemeType.Retries(3),
            Parameter.WholeNumber(
                "weakest",
                "Symbols to ask for when none is under the threshold; 0 gives up",
                0,
                16 * FrameFormat.MostPayloadBits,
                0),
        ],
        (settings, format) =>
        {
            (float threshold, int retries, int weakest) =
                (ThresholdOf(settings), settings.GetWholeNumber("retries"), settings.GetWholeNumber("weakest"));
            return weakest <= format.Symbols
                ? new(
                    format,
                    () => new SymbolSender(format, retries),
                    batch => new CnsrReceiver(batch, retries, threshold, weakest))
                : throw settings.Refuse($"weakest={weakest} is more than the frame's {format.Symbols} symbols.");
        })
    {
        ObjectionTo = NeedsFading,
        Auto = AutoThreshold,
    };

    public static SchemeType Ccsr { get; } = new(
        "ccsr", "Chase combining in which each copy's weak symbols are resent before decoding",
        [Threshold, SchemeType.Retries(3)],
        (settings, format) =>
        {
            (float threshold, int retries) = (ThresholdOf(settings), settings.GetWholeNumber("retries"));
            return new(format, () => new SymbolSender(format, retries), batch => new CcsrReceiver(batch, retries, threshold));
        })
    {
        ObjectionTo = NeedsFading,
        Auto = AutoThreshold,
    };

    private static string? NeedsFading(Settings settings, Channel channel) =>
        channel.Fades
            ? null
            : "it chooses symbols by their channel gain, so it needs a fading channel: rayleigh, rician, ofdm or trace.";

    private static float ThresholdOf(Settings settings) => settings.GetText("threshold") != AutoParameter.Keyword
        ? (float)settings.GetNumber("threshold")
        : throw settings.Refuse(
            "threshold=auto depends on the channel and the SNR, which only the simulator knows. Give a number.");
}
