using Retx.Input;

namespace Retx.Network.Radios;

/// <summary>
/// A BER curve, with the packet size if the radio has one. The built-in three are Table 1 of the bitwise paper.
/// </summary>
internal sealed record Radio(BerCurve Curve, int? PacketBits = null)
{
    private const int MostTerms = 32;

    /// <summary>IEEE 802.15.4: 6 bytes of header and 127 of payload.</summary>
    public static Radio Zigbee { get; } = new(new FittedCurve((1.5203, 9.5611)), 8 * (6 + 127));

    /// <summary>IEEE 802.11b: 24 bytes of preamble and header, and 1500 of payload.</summary>
    public static Radio Wifi { get; } = new(new FittedCurve((10.0, 3.4535), (1.1066, 2.0247)), 8 * (24 + 1500));

    /// <summary>Bluetooth 4.2: 4 bytes of header and CRC, and 252 of payload.</summary>
    public static Radio Bluetooth { get; } = new(new FittedCurve((0.2436, 0.4997), (0.2436, 0.4997)), 8 * (4 + 252));

    /// <summary>The values of <c>--radio</c>.</summary>
    public static Catalog<PartType<Radio>> All { get; } = new("radio",
    [
        new("zigbee", "IEEE 802.15.4", [], _ => Zigbee),
        new("wifi", "IEEE 802.11b", [], _ => Wifi),
        new("bluetooth", "Bluetooth 4.2", [], _ => Bluetooth),
        new("curve", "Measured points",
            [
                Parameter.File("file", "A CSV file"),
                Parameter.Text("snr", "The SNRs, in dB", "a column's name", "snr_db"),
                Parameter.Text("ber", "The bit error rates", "a column's name", "ber"),
            ],
            settings => new(MeasuredCurve.Read(settings.GetText("file"), settings.GetText("snr"), settings.GetText("ber")))),
        new("fit", "BER = a1 exp(-b1 SNR) + a2 exp(-b2 SNR) + ..., with the SNR as a ratio",
            [
                Parameter.Text("a", "The factors", "numbers joined by /, such as 10/1.1066"),
                Parameter.Text("b", "The exponents", "numbers joined by /, such as 3.4535/2.0247"),
            ],
            Fit),
    ]);

    private static Radio Fit(Settings settings)
    {
        double[] a = Coefficients(settings, "a"), b = Coefficients(settings, "b");
        return a.Length == b.Length && a.Length <= MostTerms
            ? new(new FittedCurve([.. a.Zip(b)]))
            : throw settings.Refuse($"a has {a.Length} numbers and b has {b.Length}. Give as many of each, at most {MostTerms}.");
    }

    private static double[] Coefficients(Settings settings, string key) => Array.ConvertAll(
        settings.GetText(key).Split('/'),
        text => InvalidInputException.At($"{settings.Name}: {key}", () => NumberText.Parse(text, 1e-9, 1e9)));
}
