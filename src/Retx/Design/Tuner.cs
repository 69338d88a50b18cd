using Retx.Input;

namespace Retx.Design;

/// <summary>
/// Searches one space. It changes one choice at a time and sets the dial again for each, since the best threshold or window
/// depends on the retries.
/// </summary>
internal sealed class Tuner(SearchSpace space, Bench bench, long surveyFrames)
{
    private const int ScannedPositions = 9;

    private Setting best = new(space.Start, 0, null);

    /// <summary>Null if the link refuses every setting.</summary>
    public Trial? Best => best.Trial;

    private int Last => (space.Dial?.Count ?? 1) - 1;

    // A survey stops at steps of this size.
    private int Coarse => Last / 40;

    /// <summary>Looks over the whole space, in coarse steps.</summary>
    public void Survey()
    {
        best = Scan(space.Start, surveyFrames);
        Improve(choices =>
        {
            if (best.Trial is null)
            {
                return Scan(choices, surveyFrames);
            }

            Setting start = At(choices, best.Position, surveyFrames);
            return IsWorthTuning(start) ? Climb(start, 2 * Coarse, Coarse, surveyFrames) : start;
        });
    }

    /// <summary>Looks around the best setting so far, down to the finest step that matters.</summary>
    public void Refine(long frames)
    {
        best = Climb(At(best.Choices, best.Position, frames), Coarse, Coarse, frames);
        Improve(choices =>
        {
            // A choice that the survey's frames already rule out gets no more.
            Trial? glance = At(choices, best.Position, surveyFrames).Trial;
            Trial? leader = At(best.Choices, best.Position, surveyFrames).Trial;
            return glance is not null && leader is not null && glance.Rivals(leader) ? At(choices, best.Position, frames) : best;
        });
        best = Climb(best, Coarse / 2, Coarse / 4, frames);
    }

    private Setting Scan(PartSpec choices, long frames) => Climb(
        Enumerable.Range(0, ScannedPositions)
            .Select(i => At(choices, Last * i / (ScannedPositions - 1), frames))
            .MinBy(setting => setting.Standing)!,
        Last / (2 * (ScannedPositions - 1)),
        Coarse,
        frames);

    // Simulation passes over a choice that changes nothing, or that is too far behind for the dial to make it up.
    private bool IsWorthTuning(Setting start)
    {
        bool isNear = start.Standing.Cost <= best.Standing.Cost + Math.Abs(best.Standing.Cost) / 5;
        return start.Trial?.Formula is not null || (start.Standing != best.Standing && (isNear || start.Standing.Excess > 0));
    }

    // Goes round the choices until a whole round changes nothing.
    private void Improve(Func<PartSpec, Setting> tune)
    {
        (string, string)[] changes = [.. space.Choices.SelectMany(choice => choice.Values.Select(value => (choice.Name, value)))];
        HashSet<string> tried = [best.Choices.ToString()];
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach ((string name, string value) in changes)
            {
                PartSpec choices = best.Choices.With(name, value);
                if (tried.Add(choices.ToString()) && tune(choices) is { } other && other.Standing.Beats(best.Standing))
                {
                    (best, changed) = (other, true);
                }
            }
        }
    }

    // Moves while a step either way helps, and then halves the step. A formula is cheap and smooth, so it takes every step size.
    private Setting Climb(Setting current, int step, int finest, long frames)
    {
        for (step = Math.Max(step, 1); step >= Math.Max(1, current.Trial?.Formula is null ? finest : 1);)
        {
            Setting next = new[] { current.Position - step, current.Position + step }
                .Select(position => At(current.Choices, Math.Clamp(position, 0, Last), frames))
                .MinBy(setting => setting.Standing)!;
            (current, step) = next.Standing.Beats(current.Standing) ? (next, step) : (current, step / 2);
        }

        return current;
    }

    private Setting At(PartSpec choices, int position, long frames) =>
        new(choices, position, bench.Try(space.At(choices, position), frames));

    private sealed record Setting(PartSpec Choices, int Position, Trial? Trial)
    {
        public Standing Standing { get; } = Trial?.Standing ?? Standing.Worst;
    }
}
