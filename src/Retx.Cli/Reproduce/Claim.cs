using Retx.Simulation;

namespace Retx.Cli.Reproduce;

/// <summary>A statement of a paper beside what Retx finds.</summary>
/// <param name="Text">Where the paper says it, and what is measured.</param>
/// <param name="Published">The paper's value.</param>
/// <param name="Measured">With its 95% interval, which has no width for a formula.</param>
/// <param name="Unit">Of both values; empty for a count or a ratio.</param>
/// <param name="Explanation">Why the two might differ. It is shown only if they do.</param>
internal sealed record Claim(string Text, Published Published, Estimate Measured, string Unit, string? Explanation)
{
    public bool Holds => Published.Admits(Measured.Value);

    public string Verdict => Holds ? "holds" : "differs";

    public string? Reason => Holds ? null : Explanation;
}
