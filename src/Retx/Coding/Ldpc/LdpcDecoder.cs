using System.Numerics;
using System.Runtime.InteropServices;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Ldpc;

/// <summary>
/// Keeps the lanes of a <see cref="MessagePassing{V, TRule, TSchedule}"/> busy. A codeword leaves as soon as its checks hold or
/// its iterations are used up, and the next takes its lane while the others go on.
/// </summary>
internal sealed class LdpcDecoder<V, TRule, TSchedule>(TannerGraph graph, TRule rule, ILaneLoader<V> loader, int iterations)
    : Decoder
    where V : unmanaged, ILanes<V>
    where TRule : struct, ICheckRule<V>
    where TSchedule : struct, ISchedule
{
    private readonly MessagePassing<V, TRule, TSchedule> passing = new(graph, rule);
    private readonly DecodeJob[] jobs = new DecodeJob[V.Count];
    private readonly uint[] activeLanes = new uint[graph.Groups.Length];

    // Entry i mod the length holds the lanes whose last iteration is the decoder's i-th.
    private readonly uint[] lastIterationOf = new uint[iterations];
    private readonly int[] deadlines = new int[V.Count];
    private readonly int[] usedBits = new int[V.Count];
    private int clock;
    private uint busy;

    public override int Lanes => V.Count;

    public override void Advance()
    {
        uint fresh = Refill(), done = 0;
        for (; busy != 0 && done == 0; fresh = 0)
        {
            clock = clock + 1 == iterations ? 0 : clock + 1;
            done = busy & (~passing.Iterate(activeLanes, fresh) | lastIterationOf[clock]);
        }

        busy &= ~done;
        foreach (ref uint lanes in activeLanes.AsSpan())
        {
            lanes &= busy;
        }

        for (; done != 0; done &= done - 1)
        {
            Harvest(BitOperations.TrailingZeroCount(done));
        }
    }

    private uint Refill()
    {
        (uint fresh, int bits) = (0, 0);
        for (int lane; (lane = BitOperations.TrailingZeroCount(~busy)) < V.Count && Waiting.TryDequeue(out DecodeJob? job);)
        {
            (jobs[lane], deadlines[lane]) = (job, clock);
            busy |= 1u << lane;
            fresh |= 1u << lane;
            for (int group = 0; group < activeLanes.Length; group++)
            {
                if (IsReceived(graph.Groups[group], job))
                {
                    activeLanes[group] |= 1u << lane;
                    usedBits[lane] = graph.BitsUpTo(group);
                }
            }

            loader.Stage(lane, job.Llrs, usedBits[lane], rule.Scale, rule.Limit);
            bits = Math.Max(bits, usedBits[lane]);
        }

        lastIterationOf[clock] |= fresh;
        passing.Load(loader, fresh, bits);
        return fresh;
    }

    private static bool IsReceived(CheckGroup group, DecodeJob job) =>
        group.OwnParity is not int first
        || MemoryMarshal.Cast<float, uint>(job.Llrs.Span.Slice(first, group.End - group.First)).ContainsAnyExcept(0u);

    private void Harvest(int lane)
    {
        DecodeJob job = jobs[lane];
        lastIterationOf[deadlines[lane]] &= ~(1u << lane);
        Simd.Run(new LaneOfMasks(passing.IsOne, graph.InformationBits, lane, job.Decision));
        if (job.Posteriors is { } posteriors)
        {
            loader.Extract(lane, passing.Totals, posteriors.Span[..usedBits[lane]], 1 / rule.Scale);
            posteriors.Span[usedBits[lane]..].Clear();
        }

        job.Complete();
    }
}
