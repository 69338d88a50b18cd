using Retx.Input;
using Retx.Simulation;

namespace Retx.Theory;

/// <summary>Answers by formula what <see cref="Simulator"/> answers by counting.</summary>
public static class Predictor
{
    /// <summary>One prediction for each method that says anything of the link, and none if no formula applies.</summary>
    /// <remarks>An <c>auto</c> parameter takes the value that the simulator would choose, from the same pilot run.</remarks>
    /// <exception cref="InvalidInputException">The point does not suit the channel.</exception>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public static IReadOnlyList<Prediction> Predict(Link link, OperatingPoint point, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(link);
        double? esN0Db = link.EsN0DbAt(point);
        bool tunes = link.Protocol is null && CnsrTheory.Covers(new Situation(link, point));
        Link tuned = tunes ? AutoTuner.Tune(link, point, null, cancellation) : link;
        cancellation.ThrowIfCancellationRequested();
        return [.. Formulas(new Situation(tuned, point)).OrderBy(row => row.Method).Select(row => row with
        {
            Link = link.Spec,
            TunedScheme = tunes ? tuned.Spec.Scheme : null,
            Point = point,
            EsN0Db = esN0Db,
            EbN0Db = point.Axis == PointAxis.EbN0Db ? point.Value : esN0Db + link.EnergyPerBitDb(link.Format.Symbols),
        })];
    }

    /// <summary>The exact figures alone, if there are any, for a link with no <c>auto</c> parameter.</summary>
    internal static Prediction? Exact(Link link, OperatingPoint point) => link.Format.IsCoded
        ? null
        : Formulas(new Situation(link, point) { WantsOnlyExact = true })
            .FirstOrDefault(row => row.Method == PredictionMethod.Exact);

    /// <summary>What the formulas for a link's scheme need, in words, for a link that has none.</summary>
    internal static string Scope(Link link) => link.SchemeType.Name switch
    {
        "ir" or "ccsr" => "this scheme has none",
        _ when link.Spec.FeedbackBer > 0 && Situation.UsesFeedback(link) => "they need feedback without errors",
        "bitwise" => "they need uncoded bpsk or qpsk with awgn, or with flat fading that is Rayleigh or lasts a frame",
        "estimated-snr" => "they need bpsk or qpsk with awgn",
        "cnsr" => "they need uncoded bpsk or qpsk, weakest=0, and ofdm or rayleigh:fading=symbol",
        "vote" => $"they need uncoded bpsk or qpsk, search=0, up to {VoteTheory.MostRetries} retries, and awgn, bsc, "
            + "or flat fading by symbol or frame",
        _ => "they need no code or a convolutional one, and awgn, bsc or flat fading",
    };

    private static Prediction[] Formulas(Situation at) => at.Link.SchemeType.Name switch
    {
        _ when at.Link.Spec.FeedbackBer > 0 && at.HasFeedback => [],
        "none" or "arq" => ArqTheory.Predict(at),
        "chase" or "remap" => BicmCapacity.AddTo(ChaseTheory.Predict(at), at),
        "bitwise" => BitwiseTheory.Predict(at),
        "estimated-snr" => EstimatedSnrTheory.Predict(at),
        "cnsr" => CnsrTheory.Predict(at),
        "vote" => VoteTheory.Predict(at),
        _ => [],
    };
}
