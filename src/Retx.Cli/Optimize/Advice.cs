using Retx.Cli.Output;
using Retx.Design;

namespace Retx.Cli.Optimize;

/// <summary>A ranking in a few sentences: what to use, and how sure that is.</summary>
internal static class Advice
{
    private const int MostNamed = 5;

    public static bool IsDoubtful(Answer answer) =>
        answer.Ranking[0].Limits != LimitVerdict.Met || IsUseless(answer) || answer.Ranking.Any(each => each.TiedWithBest);

    public static string For(Answer answer)
    {
        Candidate best = answer.Ranking[0];
        if (best.Limits == LimitVerdict.Missed)
        {
            string fer = best.Fer.Value > 0
                ? $"of {Cells.Scientific(best.Fer.Value)}"
                : $"under {Cells.Scientific(best.Fer.High)}";
            return $"Nothing meets the limits. The nearest is {best.Scheme}, with a FER {fer}, "
                + $"{Cells.Fixed(best.FeedbackBitsPerFrame, 1)} feedback bits per frame "
                + $"and up to {best.Confirmation.Counts.Rounds.Count} rounds.";
        }

        if (IsUseless(answer))
        {
            return "Next to no frame gets through. The link needs more power, a stronger code, shorter frames or more rounds.";
        }

        string[] tied = [.. answer.Ranking.Where(each => each.TiedWithBest).Select(each => each.Asked)];
        string more = tied.Length > MostNamed ? " and more" : "";
        return $"Use {best.Scheme}."
            + (best.Limits == LimitVerdict.Unsure
                ? $" {best.Confirmation.Counts.Frames} frames do not show whether it keeps the limit on FER; raise --frames."
                : "")
            + (tied.Length > 0
                ? $" It cannot be told apart from {string.Join(", ", tied.Take(MostNamed))}{more}."
                : "");
    }

    private static bool IsUseless(Answer answer) =>
        answer.Question.Options.Objective != Objective.Ber && answer.Ranking[0].Throughput.Value < 1e-6;
}
