using Retx.Input;
using Retx.Numerics;

namespace Retx.Channels;

/// <summary>The values of <c>--channel</c>.</summary>
internal static class ChannelCatalog
{
    private const int DefaultTaps = 10;
    private const double DefaultDelaySpread = 100;
    private const double DefaultSpacing = 30;

    private static readonly Parameter Fading =
        Parameter.Choice("fading", "How often the gain is drawn anew", "symbol", "transmission", "frame");

    public static Catalog<PartType<Channel>> All { get; } = new("channel",
    [
        new("awgn", "White Gaussian noise", [], _ => new Channel()),
        new("bsc", "Flips each bit with the probability --crossover", [], _ => new BinarySymmetricChannel()),
        new("rayleigh", "Flat Rayleigh fading", [Fading], settings => new RicianChannel(0, SpeedOf(settings))),
        new("rician", "Flat Rician fading",
            [Parameter.Number("k", "Power of the fixed path over that of the scattered ones; not in dB", 0, 1e6, 3), Fading],
            settings => new RicianChannel(settings.GetNumber("k"), SpeedOf(settings))),
        new("ofdm", "Multipath fading on OFDM subcarriers, drawn anew for each OFDM symbol",
            [
                Parameter.WholeNumber("subcarriers", "Subcarriers of an OFDM symbol", 1, 8192, 512),
                Parameter.Choice(
                    "profile",
                    "Taps of equal power one sample apart, or a profile of TR 38.901",
                    "uniform",
                    "tdl-a",
                    "tdl-b",
                    "tdl-c"),
                Parameter.WholeNumber("taps", "Taps of the uniform profile", 1, 256, DefaultTaps),
                Parameter.Number("delay-spread", "RMS delay spread of a TDL profile, in ns", 0, 1e5, DefaultDelaySpread),
                Parameter.Number("spacing", "Subcarrier spacing for a TDL profile, in kHz", 0.1, 1e4, DefaultSpacing),
            ],
            Ofdm),
        new("trace", "Measured power levels in dB or dBm, one row for each transmission",
            [
                Parameter.File("file", "A CSV file"),
                Parameter.Text(
                    "column", "The levels; several columns are subcarriers", "a name, a pattern such as g*_db, or a range a..b"),
            ],
            settings => new TraceChannel(NumberTable.Read(
                settings.GetText("file"), settings.Has("column") ? settings.GetText("column") : null,
                TraceChannel.LargestLevelDb))),
    ]);

    private static FadingSpeed SpeedOf(Settings settings) =>
        Enum.Parse<FadingSpeed>(settings.GetText("fading"), ignoreCase: true);

    private static OfdmChannel Ofdm(Settings settings)
    {
        int subcarriers = settings.GetWholeNumber("subcarriers"), taps = settings.GetWholeNumber("taps");
        (double spread, double spacing) = (settings.GetNumber("delay-spread"), settings.GetNumber("spacing"));
        (double Delay, double PowerDb)[]? profile = settings.GetText("profile") switch
        {
            "tdl-a" => DelayProfiles.TdlA,
            "tdl-b" => DelayProfiles.TdlB,
            "tdl-c" => DelayProfiles.TdlC,
            _ => null,
        };
        if (profile is not null)
        {
            return taps == DefaultTaps
                ? new(
                    subcarriers,
                    Array.ConvertAll(profile, tap => (tap.Delay * spread * 1e-9 * spacing * 1e3, Decibels.ToRatio(tap.PowerDb))))
                : throw settings.Refuse("a TDL profile has its own taps. Leave taps out.");
        }

        if (spread != DefaultDelaySpread || spacing != DefaultSpacing)
        {
            throw settings.Refuse("delay-spread and spacing apply to the TDL profiles. Add profile=tdl-a, tdl-b or tdl-c.");
        }

        return taps <= subcarriers
            ? new(subcarriers, [.. Enumerable.Range(0, taps).Select(tap => ((double)tap / subcarriers, 1.0))])
            : throw settings.Refuse($"taps={taps} is more than its {subcarriers} subcarriers.");
    }
}
