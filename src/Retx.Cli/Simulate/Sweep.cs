using Retx.Cli.Options;
using Retx.Simulation;

namespace Retx.Cli.Simulate;

/// <summary>A result with the name that a scenario gave its link.</summary>
internal sealed record NamedResult(string? Name, PointResult Result);

/// <summary>Runs every point of every link in turn, and shows the progress.</summary>
internal static class Sweep
{
    /// <summary>After an interruption, returns the points that have any frames.</summary>
    public static List<NamedResult> Run(IReadOnlyList<PlannedLink> links, SimulationOptions options, Terminal terminal)
    {
        List<NamedResult> results = [];
        int total = links.Sum(planned => planned.Points.Count);
        foreach ((string? name, Link link, IReadOnlyList<OperatingPoint> points) in links)
        {
            foreach (OperatingPoint point in points.TakeWhile(_ => !terminal.Interrupt.IsCancellationRequested))
            {
                void Show(Counts counts) => terminal.ShowProgress(() =>
                    $"[{results.Count + 1}/{total}] {ResultTable.Describe(point)}: {counts.Frames} frames, {counts.FrameErrors} errors; "
                    + (name ?? link.Spec.Scheme));

                PointResult result = Simulator.Run(link, point, options with { Progress = Show }, terminal.Interrupt);
                if (result.Counts.Frames > 0)
                {
                    results.Add(new(name, result));
                }
            }
        }

        terminal.ClearProgress();
        return results;
    }
}
