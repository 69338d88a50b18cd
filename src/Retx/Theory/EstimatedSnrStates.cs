using Retx.Coding.Convolutional;
using Retx.Schemes.EstimatedSnr;

namespace Retx.Theory;

/// <summary>What happens to a frame of <c>estimated-snr</c> in each state. A state is the number of parts sent so far.</summary>
internal sealed class EstimatedSnrStates(Situation at)
{
    private readonly PartThresholds thresholds = EstimatedSnrScheme.Thresholds(at.Settings, at.Format);
    private readonly UnionBound union = new((ConvolutionalCodec)at.Format.Codec, [at.Format.Modem.Constellation], addsLlrs: true);
    private readonly Dictionary<int, Errors> typical = [];
    private readonly Dictionary<int, Errors> errors = [];
    private readonly Dictionary<int, double[]> limits = [];
    private readonly Dictionary<int, double[]> ifRight = [];
    private readonly Dictionary<int, (double Least, double Most)[]> bounds = [];

    public int Parts => thresholds.Parts;

    public double Symbols(int state) => (double)(state / Parts) * at.Format.Symbols + ResentSymbols(state);

    /// <summary>The union bound as if the copies were spread evenly.</summary>
    public Errors TypicalErrors(int state) => Cached(typical, state, () => union.InAwgn(at.BitSnr * state / Parts));

    /// <summary>The union bound on the state's decision, for the copies that each bit has.</summary>
    public Errors MostErrors(int state) => state % Parts == 0 ? TypicalErrors(state) : Cached(errors, state, () =>
    {
        var snrs = new double[at.Format.Codec.CodewordBits];
        ReadOnlySpan<int> positions = at.Format.FirstTransmission.Positions;
        for (int bit = 0; bit < positions.Length; bit++)
        {
            snrs[positions[bit]] = at.BitSnr * (state / Parts + (bit % at.Format.Symbols % Parts < state % Parts ? 1 : 0));
        }

        return union.InAwgn(snrs);
    });

    /// <summary>
    /// Entry l is the chance of asking for more than l parts if the decision is right. Later entries are negligible.
    /// </summary>
    public double[] AsksMoreIfRight(int state) => Cached<double[]>(ifRight, state, () =>
        [.. Limits(state).Select(Estimate(state).BelowIfRight).TakeWhile(chance => chance > 1e-10), 0]);

    /// <summary>
    /// Bounds on the same chances for any decision. The paper's lemma A1 takes a wrong decision to lower the estimate. But the
    /// decoder picks the nearest codeword, so with even copies a wrong decision can only raise it.
    /// </summary>
    public (double Least, double Most)[] AsksMore(int state) => Cached(bounds, state, () =>
    {
        (SnrEstimate estimate, double wrong) = (Estimate(state), MostErrors(state).Fer);
        bool isNearest = state % Parts == 0;
        return [.. Limits(state).Select(limit =>
        {
            double right = estimate.BelowIfRight(limit), most = isNearest ? right : Math.Min(1, right + wrong);
            return (Math.Min(most, Math.Max(right - wrong, 1 - estimate.MostAbove(limit))), most);
        }), (0, 0)];
    });

    private static T Cached<T>(Dictionary<int, T> known, int state, Func<T> compute) =>
        known.TryGetValue(state, out T? value) ? value : known[state] = compute();

    private int ResentSymbols(int state) =>
        state % Parts * (at.Format.Symbols / Parts) + Math.Min(state % Parts, at.Format.Symbols % Parts);

    private SnrEstimate Estimate(int state) =>
        new(at.EsN0, at.Format.BitsPerSymbol, thresholds.Samples, state / Parts, ResentSymbols(state) * at.Format.BitsPerSymbol);

    // The estimates under which the receiver asks for more than 0, 1, 2... parts.
    private double[] Limits(int state) => Cached<double[]>(limits, state / Parts, () =>
    [
        thresholds.Acceptance,
        .. Enumerable.Range(1, Parts - 1)
            .Select(parts => Math.Clamp(thresholds.Threshold(state / Parts, parts), 1e-30, thresholds.Acceptance)),
    ]);
}
