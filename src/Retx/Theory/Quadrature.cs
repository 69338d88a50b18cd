using MathNet.Numerics.Integration;

namespace Retx.Theory;

/// <summary>A point of a quadrature rule.</summary>
internal readonly record struct Node(double Value, double Weight);

/// <summary>
/// Gauss-Legendre rules on panels. Fixed nodes let one pass give several integrals, and let integrals nest cheaply.
/// </summary>
internal static class Quadrature
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 10);
    private static readonly GaussLegendreRule ShortRule = new(0, 1, 4);

    /// <summary>Nodes in rising order, for a function that is smooth between each edge and the next.</summary>
    public static Node[] Over(IEnumerable<double> edges)
    {
        double[] sorted = [.. edges.Distinct().Order()];
        var nodes = new Node[Math.Max(0, sorted.Length - 1) * Rule.Order];
        for (int i = 0; i < nodes.Length; i++)
        {
            (int panel, int k) = Math.DivRem(i, Rule.Order);
            double width = sorted[panel + 1] - sorted[panel];
            nodes[i] = new(sorted[panel] + width * Rule.GetAbscissa(k), width * Rule.GetWeight(k));
        }

        return nodes;
    }

    /// <summary>The edges of equal panels of at most some width. There are none unless the range rises.</summary>
    public static IEnumerable<double> Edges(double from, double to, double widest)
    {
        int panels = (int)Math.Ceiling((to - from) / widest);
        return to > from ? Enumerable.Range(0, panels + 1).Select(i => from + (to - from) * i / panels) : [];
    }

    /// <summary>The integral over a range as short as the gap between two nodes.</summary>
    public static double OverGap(Func<double, double> function, double from, double to)
    {
        double sum = 0;
        for (int k = 0; k < ShortRule.Order; k++)
        {
            sum += ShortRule.GetWeight(k) * function(from + (to - from) * ShortRule.GetAbscissa(k));
        }

        return sum * (to - from);
    }

    public static double Integrate(this Node[] nodes, Func<double, double> function)
    {
        double sum = 0;
        foreach (Node node in nodes)
        {
            sum += node.Weight * function(node.Value);
        }

        return sum;
    }
}
