using Retx.Channels;
using Retx.Input;

namespace Retx.Schemes;

/// <summary>The registration of a scheme: its name, its parameters, and how to fit it to a frame format.</summary>
public sealed class SchemeType : PartType
{
    /// <summary>The limit on retransmissions of one frame.</summary>
    internal const int MostRetries = 1000;

    private readonly Func<Settings, FrameFormat, Protocol> create;

    /// <summary>
    /// Registers a scheme. <paramref name="create"/> throws <see cref="InvalidInputException"/> to refuse a format.
    /// </summary>
    public SchemeType(
        string name, string summary, IEnumerable<Parameter> parameters, Func<Settings, FrameFormat, Protocol> create)
        : base(name, summary, parameters)
    {
        ArgumentNullException.ThrowIfNull(create);
        this.create = create;
    }

    /// <summary>Why the scheme has no meaning on a channel, or null if it has one.</summary>
    internal Func<Settings, Channel, string?> ObjectionTo { get; init; } = (_, _) => null;

    /// <summary>A parameter that may be <c>auto</c>, for the simulator to choose at each point.</summary>
    internal AutoParameter? Auto { get; init; }

    internal static Parameter Retries(int defaultValue) =>
        Parameter.WholeNumber("retries", "Most retransmissions of one frame", 0, MostRetries, defaultValue);

    internal Protocol Create(Settings settings, FrameFormat format) => create(settings, format);
}

/// <summary>A positive parameter, and a guess at its best value from the format and the Es/N0 (not in dB).</summary>
internal sealed record AutoParameter(string Name, Func<FrameFormat, double, double> Guess, double Largest)
{
    public const string Keyword = "auto";
}
