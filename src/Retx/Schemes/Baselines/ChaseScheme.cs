using Retx.Input;
using Retx.Modulation;

namespace Retx.Schemes.Baselines;

/// <summary>Chase combining: every copy of the frame adds to what the receiver knows.</summary>
internal static class ChaseScheme
{
    /// <summary>The parameters that <see cref="Create"/> reads.</summary>
    public static Parameter[] Parameters { get; } =
    [
        SchemeType.Retries(3),
        Parameter.Choice("stop", "Whether a passed check ends the frame; never is block repetition", "check", "never"),
        Parameter.Choice("combine", "Add the copies' LLRs, or demodulate their symbols together", "bits", "symbols"),
    ];

    public static SchemeType Type { get; } = new(
        "chase", "Resends the frame until the combined copies pass the check", Parameters,
        (settings, format) => Create(settings, format, [format.Modem.Constellation]));

    /// <summary>The protocol whose transmissions take <paramref name="mappings"/> in turn.</summary>
    public static Protocol Create(Settings settings, FrameFormat format, IReadOnlyList<Constellation> mappings)
    {
        int retries = settings.GetWholeNumber("retries");
        int? fixedTransmissions = settings.GetText("stop") == "never" ? retries + 1 : null;
        Modem[] modems = [.. mappings.Select(mapping => new Modem(mapping, format.Modem.MaxLog))];
        Demodulator[]? joint = settings.GetText("combine") == "bits"
            ? null
            : [.. Enumerable.Range(1, mappings.Count)
                .Select(count => new Demodulator([.. mappings.Take(count)], format.Modem.MaxLog))];
        return new(
            format,
            () => new RepeatingSender(format, retries, modems),
            batch => new CombiningReceiver(batch, modems, joint, fixedTransmissions));
    }
}
