using Retx.Channels;
using Retx.Coding.Convolutional;
using Retx.Input;
using Retx.Numerics;

namespace Retx.Schemes.EstimatedSnr;

/// <summary>
/// Fujiwara, Yamamoto and Ren, "A convolutional coded ARQ scheme with retransmission criterion based on an estimated decoding
/// error rate": the receiver measures the SNR of the combined frame against its own decision, and asks until that is high enough.
/// </summary>
internal static class EstimatedSnrScheme
{
    public static SchemeType Type { get; } = new(
        "estimated-snr", "Resends all or part of a frame until its measured SNR is high enough; needs no check",
        [
            Parameter.Number("threshold", "The Es/N0 in dB at which a frame is accepted", -30, 60, 2.5).Or("target-ber"),
            Parameter.Number("target-ber", "In place of threshold: finds it from the code's union bound", 1e-30, 0.1),
            Parameter.WholeNumber(
                "parts", "Steps in which the frame is resent; 1 is whole retransmission", 1, FrameFormat.MostPayloadBits, 1),
            Parameter.Number("confidence", "The chance that one partial retransmission is enough", 0.001, 0.999999, 0.9),
            SchemeType.Retries(31),
        ],
        Create)
    {
        ObjectionTo = (_, channel) =>
            channel is BinarySymmetricChannel ? "it measures the noise in soft samples, and bsc gives none." : null,
    };

    /// <summary>The thresholds that the settings give for a format.</summary>
    public static PartThresholds Thresholds(Settings settings, FrameFormat format)
    {
        if (format.Codec is not ConvolutionalCodec codec)
        {
            throw settings.Refuse(
                $"it needs a convolutional code, not {format.CodeSettings.Name}. Add one such as --code conv:polys=7/5.");
        }

        int parts = settings.GetWholeNumber("parts");
        if (parts > format.Symbols)
        {
            throw settings.Refuse($"parts={parts} is more than the frame's {format.Symbols} symbols.");
        }

        int samples = format.Modem.Constellation.IsReal ? format.Symbols : 2 * format.Symbols;
        return new PartThresholds(
            Decibels.ToRatio(ThresholdDb(settings, format, codec.Code)), samples, parts, settings.GetNumber("confidence"));
    }

    private static Protocol Create(Settings settings, FrameFormat format)
    {
        PartThresholds thresholds = Thresholds(settings, format);
        int retries = settings.GetWholeNumber("retries");
        return new(
            format,
            () => new EstimatedSnrSender(format, retries, thresholds.Parts),
            batch => new EstimatedSnrReceiver(batch, thresholds));
    }

    private static double ThresholdDb(Settings settings, FrameFormat format, ConvolutionalCode code)
    {
        if (!settings.Has("target-ber"))
        {
            return settings.GetNumber("threshold");
        }

        if (settings.IsGiven("threshold"))
        {
            throw settings.Refuse("give threshold or target-ber, not both.");
        }

        Modulation.Constellation points = format.Modem.Constellation;
        return format.BitsPerSymbol <= 2 && (points.InPhaseBits & points.QuadratureBits) == 0
            ? DistanceSpectrum.EsN0DbFor(
                DistanceSpectrum.Of(code), settings.GetNumber("target-ber")) + Decibels.FromRatio(format.BitsPerSymbol)
            : throw settings.Refuse(
                $"target-ber uses the union bound of bpsk and Gray qpsk. With {format.ModulationSettings}, give a threshold.");
    }
}
