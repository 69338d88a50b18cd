using Retx.Coding.Convolutional;
using Retx.Modulation;

namespace Retx.Theory;

/// <summary>The errors of one decision on a frame.</summary>
/// <param name="Ber">Of the payload.</param>
/// <param name="Fer">The chance of any error in the payload.</param>
/// <param name="Intact">The chance that the payload and its CRC are right. Unlike 1 - Fer, it can be tiny.</param>
internal readonly record struct Errors(double Ber, double Fer, double Intact)
{
    public static Errors Mean(IEnumerable<(Situation At, double Weight)> cases, Func<Situation, Errors> errorsAt)
    {
        (double ber, double fer, double intact) = (0, 0, 0);
        foreach ((Situation at, double weight) in cases)
        {
            Errors errors = errorsAt(at);
            (ber, fer, intact) = (ber + weight * errors.Ber, fer + weight * errors.Fer, intact + weight * errors.Intact);
        }

        return new(ber, Math.Min(fer, 1), Math.Min(intact, 1));
    }
}

/// <summary>The errors after some whole copies of a frame are combined, with or without a code.</summary>
internal sealed class DecisionErrors
{
    private readonly HardDecisions? decisions;
    private readonly UnionBound? union;

    private DecisionErrors(PredictionMethod method, HardDecisions? decisions, UnionBound? union) =>
        (Method, this.decisions, this.union) = (method, decisions, union);

    /// <summary>Exact, an approximation, or for a code an upper bound on the errors.</summary>
    public PredictionMethod Method { get; }

    /// <summary>Null where no formula applies. On OFDM only the BER is a number.</summary>
    /// <param name="at">The link.</param>
    /// <param name="copies">The most copies that will be asked about.</param>
    /// <param name="mappings">Of the copies, in turn.</param>
    /// <param name="addsLlrs">Whether each copy is demodulated on its own.</param>
    public static DecisionErrors? For(Situation at, int copies, IReadOnlyList<Constellation> mappings, bool addsLlrs)
    {
        bool bySymbols = at.IsAntipodal || copies == 1 || (!addsLlrs && mappings.Count == 1);
        if (at.Medium == Medium.Trace || (at.Medium == Medium.Bsc && !at.IsAntipodal))
        {
            return null;
        }

        if (at.Format.Codec is ConvolutionalCodec codec)
        {
            return at.Medium == Medium.Ofdm || (at.Medium == Medium.TransmissionFading && !bySymbols)
                ? null
                : new(PredictionMethod.UpperBound, null, new UnionBound(codec, mappings, addsLlrs));
        }

        var decisions = new HardDecisions(mappings[0]);
        if (at.Format.IsCoded || mappings.Count > 1 || !decisions.IsSeparable)
        {
            return null;
        }

        // Only max-log decides by the nearest point, and a bit's place in a symbol matters unless all places are filled.
        int places = at.Format.BitsPerSymbol;
        bool fillsSymbols = at.Format.SentBits % places == 0 && (places == 1 || at.HasIdealCheck);
        bool exact = at.IsAntipodal
            ? fillsSymbols || at.Medium != Medium.SymbolFading
            : fillsSymbols && bySymbols && at.Format.Modem.MaxLog;
        return new(exact ? PredictionMethod.Exact : PredictionMethod.Approximation, decisions, null);
    }

    public Errors After(int copies, Situation at) => at.Medium switch
    {
        Medium.FrameFading => Errors.Mean(at.ByFrameGain(), each => After(copies, each)),
        Medium.TransmissionFading => Errors.Mean(at.ByGain(copies), each => After(1, each)),
        _ when union is not null => union.After(copies, at),
        Medium.Bsc => OfFrame(at, Chance.OfMajority(at.Crossover, copies), Chance.OfMajority(at.Crossover, copies), 1),
        Medium.Awgn => InAwgn(at, decisions!.At(copies * at.EsN0)),
        Medium.Ofdm => InFastFading(at, copies) with { Fer = double.NaN, Intact = double.NaN },
        _ => InFastFading(at, copies),
    };

    private static Errors InAwgn(Situation at, (double Bit, double Symbol) rates) =>
        at.IsAntipodal ? OfFrame(at, rates.Bit, rates.Bit, 1) : OfFrame(at, rates.Bit, rates.Symbol, at.Format.BitsPerSymbol);

    private Errors InFastFading(Situation at, int copies)
    {
        (double bit, double symbol) = (0, 0);
        foreach (Node gain in new FadingGain(at.RiceFactor, copies).Nodes(at.EsN0))
        {
            (double Bit, double Symbol) rates = decisions!.At(gain.Value * at.EsN0);
            (bit, symbol) = (bit + gain.Weight * rates.Bit, symbol + gain.Weight * rates.Symbol);
        }

        return OfFrame(at, bit, symbol, at.Format.BitsPerSymbol);
    }

    // A frame is made of groups of bits that fail independently.
    private static Errors OfFrame(Situation at, double ber, double groupError, double groupBits) => new(
        ber,
        Chance.OfAny(groupError, at.Format.PayloadBits / groupBits),
        Chance.OfNone(groupError, at.Format.SentBits / groupBits));
}
