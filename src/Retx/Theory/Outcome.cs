namespace Retx.Theory;

/// <summary>
/// The mean fate of a frame. Unlike a throughput, each figure can be averaged over fading. NaN stands for unknown.
/// </summary>
/// <param name="Ber">Of the last decision.</param>
/// <param name="Fer">Of the last decision.</param>
/// <param name="Delivered">The chance that the frame is accepted and right.</param>
/// <param name="Transmissions">Forward bursts.</param>
/// <param name="Symbols">Forward symbols.</param>
/// <param name="FeedbackBits">Bits sent back.</param>
internal readonly record struct Outcome(
    double Ber, double Fer, double Delivered, double Transmissions, double Symbols, double FeedbackBits)
{
    /// <summary>For a scheme that sends whole copies, and answers each with one bit if it answers at all.</summary>
    public static Outcome OfCopies(Situation at, Errors last, double transmissions) => new(
        last.Ber, last.Fer, last.Intact, transmissions, transmissions * at.Format.Symbols, at.HasFeedback ? transmissions : 0);

    public static Outcome Mean(IEnumerable<(Situation At, double Weight)> cases, Func<Situation, Outcome> outcomeAt) =>
        Mean(cases.Select(each => (outcomeAt(each.At), each.Weight)));

    public static Outcome Mean(IEnumerable<(Outcome Outcome, double Weight)> cases)
    {
        // Dividing by the total keeps a figure that is the same in all cases from drifting in its last digits.
        (Outcome Outcome, double Weight)[] all = [.. cases];
        double total = all.Sum(each => each.Weight);
        double Of(Func<Outcome, double> figure) => Array.TrueForAll(all, each => figure(each.Outcome) == figure(all[0].Outcome))
            ? figure(all[0].Outcome)
            : all.Sum(each => each.Weight * figure(each.Outcome)) / total;
        return new(
            Of(o => o.Ber), Of(o => o.Fer), Of(o => o.Delivered),
            Of(o => o.Transmissions), Of(o => o.Symbols), Of(o => o.FeedbackBits));
    }

    /// <summary>
    /// For an upper bound, which is on the errors and costs, there is a second row: the lower bound on the throughput.
    /// </summary>
    public Prediction[] Rows(Situation at, PredictionMethod method)
    {
        double? throughput = Known(Math.Min(Delivered, 1) * at.Format.PayloadBits / Symbols);
        var row = new Prediction(method)
        {
            Ber = Known(Ber),
            Fer = Known(Math.Min(Fer, 1)),
            Throughput = method == PredictionMethod.UpperBound ? null : throughput,
            SymbolsPerFrame = Known(Symbols),
            TransmissionsPerFrame = Known(Transmissions),
            FeedbackBitsPerFrame = Known(FeedbackBits),
        };
        return method == PredictionMethod.UpperBound && throughput is not null
            ? [row, new(PredictionMethod.LowerBound) { Throughput = throughput }]
            : [row];
    }

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}
