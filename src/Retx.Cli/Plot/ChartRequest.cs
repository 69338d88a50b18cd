namespace Retx.Cli.Plot;

/// <summary>What to draw from result rows. Whatever is left out is chosen from the rows.</summary>
internal sealed record ChartRequest(AxisRequest X, AxisRequest Y, string? Title = null)
{
    /// <summary>The axis that the operating points were given on, where it is known.</summary>
    public Quantity? Points { get; init; }
}

/// <summary>One axis of a <see cref="ChartRequest"/>.</summary>
internal sealed record AxisRequest(Quantity? Quantity = null, bool? Log = null, double? Min = null, double? Max = null);
