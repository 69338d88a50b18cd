using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Convolutional;

internal static class BranchMetrics
{
    /// <summary>
    /// The cost of each pattern of a step's code bits: the sum of the LLRs of its ones, less <paramref name="offset"/>.
    /// Paths keep their order under an offset, and taking off one state's cost at each step keeps all costs small.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static unsafe void Fill<V>(V* costs, V* llrs, int outputs, V offset)
        where V : unmanaged, ILanes<V>
    {
        costs[0] = default(V) - offset;
        for (nint bit = 0, known = 1; bit < outputs; bit++, known *= 2)
        {
            for (nint pattern = 0; pattern < known; pattern++)
            {
                costs[known + pattern] = costs[pattern] + llrs[bit];
            }
        }
    }
}
