using Retx.Channels;
using Retx.Input;
using Retx.Numerics;
using Retx.Schemes;
using Retx.Simulation;

namespace Retx.Theory;

/// <summary>The kinds of channel that the formulas tell apart.</summary>
internal enum Medium
{
    Awgn,
    Bsc,
    SymbolFading,
    TransmissionFading,
    FrameFading,
    Ofdm,
    Trace,
}

/// <summary>A link at a point, in the terms of the formulas.</summary>
internal sealed record Situation
{
    public Situation(Link link, OperatingPoint point)
    {
        (Link, Crossover) = (link, point.Value);
        EsN0 = link.EsN0DbAt(point) is double decibels ? Decibels.ToRatio(decibels) : double.NaN;
        Medium = link.Channel switch
        {
            BinarySymmetricChannel => Medium.Bsc,
            RicianChannel { Speed: FadingSpeed.Symbol } => Medium.SymbolFading,
            RicianChannel { Speed: FadingSpeed.Transmission } => Medium.TransmissionFading,
            RicianChannel => Medium.FrameFading,
            OfdmChannel => Medium.Ofdm,
            { Fades: true } => Medium.Trace,
            _ => Medium.Awgn,
        };
    }

    public Link Link { get; }

    public Medium Medium { get; init; }

    /// <summary>Not in dB. It has no meaning on bsc, and <see cref="Crossover"/> has none elsewhere.</summary>
    public double EsN0 { get; init; }

    public double Crossover { get; }

    /// <summary>Lets a search skip the slower approximations and bounds.</summary>
    public bool WantsOnlyExact { get; init; }

    public FrameFormat Format => Link.Format;

    public Settings Settings => Link.SchemeSettings;

    public double RiceFactor => (Link.Channel as RicianChannel)?.K ?? 0;

    public int MostTransmissions => Link.SchemeType.Name == "none" ? 1 : Settings.GetWholeNumber("retries") + 1;

    public bool HasFeedback => UsesFeedback(Link);

    /// <summary>Whether each bit has an axis to itself, as in BPSK and Gray QPSK.</summary>
    public bool IsAntipodal => Format.BitsPerSymbol <= 2
        && (Format.Modem.Constellation.InPhaseBits & Format.Modem.Constellation.QuadratureBits) == 0;

    /// <summary>The energy of one sent bit over N0.</summary>
    public double BitSnr => EsN0 / Format.BitsPerSymbol;

    /// <summary>
    /// The formulas take a failed check and a wrong frame to be one event, which only the ideal check makes them.
    /// </summary>
    public bool HasIdealCheck => Format.Crc is null;

    public static bool UsesFeedback(Link link) => link.SchemeType.Name switch
    {
        "none" => false,
        "chase" or "remap" => link.SchemeSettings.GetText("stop") != "never",
        _ => true,
    };

    /// <summary>Where one gain lasts for the whole frame, the AWGN channels that it makes; else just this situation.</summary>
    /// <param name="knees">Gains near which a figure changes fast.</param>
    public IEnumerable<(Situation At, double Weight)> ByFrameGain(params double[] knees) =>
        Medium == Medium.FrameFading ? ByGain(1, knees) : [(this, 1)];

    /// <summary>The AWGN channels that the summed gain of some copies makes, each with its probability.</summary>
    public IEnumerable<(Situation At, double Weight)> ByGain(int copies, params double[] knees) =>
        new FadingGain(RiceFactor, copies).Nodes(EsN0, knees: knees)
            .Select(gain => (this with { Medium = Medium.Awgn, EsN0 = EsN0 * gain.Value }, gain.Weight));
}
