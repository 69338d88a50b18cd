using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Ldpc;

/// <summary>The messages on a Tanner graph, with a different codeword in each lane.</summary>
internal sealed unsafe class MessagePassing<V, TRule, TSchedule>
    where V : unmanaged, ILanes<V>
    where TRule : struct, ICheckRule<V>
    where TSchedule : struct, ISchedule
{
    // For each edge of a check: the bit's message, and the rule's two notes.
    private const int ScratchPerEdge = 3;
    private readonly TannerGraph graph;
    private readonly TRule rule;
    private readonly int[] edgeOffsets;
    private readonly AlignedBuffer<V> messages;
    private readonly AlignedBuffer<V> scratch;
    private readonly AlignedBuffer<V> channel;
    private AlignedBuffer<V> nextTotals;

    public MessagePassing(TannerGraph graph, TRule rule)
    {
        (this.graph, this.rule) = (graph, rule);
        edgeOffsets = Array.ConvertAll(graph.EdgeBits, bit => bit * sizeof(V));
        messages = new(graph.EdgeBits.Length);
        scratch = new(ScratchPerEdge * graph.LargestCheckDegree);
        IsOne = new(graph.Bits);
        int room = Simd.RoundUp(graph.Bits, Simd.Row);
        Totals = new(room);
        nextTotals = TSchedule.StartsFromChannel ? new(room) : Totals;
        channel = new(TSchedule.StartsFromChannel ? room : 0);
    }

    /// <summary>Each bit's channel value plus the messages to it.</summary>
    public AlignedBuffer<V> Totals { get; private set; }

    /// <summary>For each bit, the lanes whose decision is 1.</summary>
    public AlignedBuffer<uint> IsOne { get; }

    public void Load(ILaneLoader<V> loader, uint lanes)
    {
        loader.Merge(lanes, Totals);
        if (TSchedule.StartsFromChannel)
        {
            loader.Merge(lanes, channel);
        }
    }

    /// <summary>Runs one iteration, and returns the lanes in which some check fails.</summary>
    /// <param name="activeLanes">For each group of checks, the lanes that use it.</param>
    /// <param name="freshLanes">Lanes just loaded, whose stored messages are another codeword's.</param>
    [MethodImpl(Simd.Hot)]
    public uint Iterate(uint[] activeLanes, uint freshLanes)
    {
        channel.Span.CopyTo(nextTotals.Span);
        uint busy = 0;
        for (int group = 0; group < activeLanes.Length; group++)
        {
            if (activeLanes[group] != 0)
            {
                Update(graph.Groups[group], activeLanes[group], activeLanes[group] & ~freshLanes);
                busy |= activeLanes[group];
            }
        }

        (Totals, nextTotals) = (nextTotals, Totals);
        Decide();
        uint failing = 0;
        for (int group = 0; group < activeLanes.Length && failing != busy; group++)
        {
            failing |= FailingLanes(graph.Groups[group], activeLanes[group] & ~failing);
        }

        return failing;
    }

    [MethodImpl(Simd.Hot)]
    private void Update(CheckGroup group, uint activeLanes, uint warmLanes)
    {
        TRule check = rule;
        V active = V.IfBit(activeLanes, V.AllBits, default), warm = V.IfBit(warmLanes, V.AllBits, default);
        fixed (V* totals = Totals, next = nextTotals, firstMessage = messages, firstSlot = scratch)
        fixed (int* firstOffset = edgeOffsets, firstEdges = graph.FirstEdges)
        {
            byte* from = (byte*)totals, to = (byte*)next;
            V* slots = firstSlot, message = firstMessage + firstEdges[group.First];
            int* offset = firstOffset + firstEdges[group.First];
            for (int* edges = firstEdges + group.First, last = firstEdges + group.End; edges < last; edges++)
            {
                nint degree = edges[1] - edges[0];
                V* slot = slots;
                check.Begin();
                for (int* end = offset + degree; offset < end; offset++, message++, slot += ScratchPerEdge)
                {
                    V incoming = *(V*)(from + (uint)*offset) - (*message & warm);
                    *slot = incoming;
                    check.Absorb(incoming, slot + 1);
                }

                check.Turn(active);
                while (slot > slots)
                {
                    slot -= ScratchPerEdge;
                    V incoming = *slot, outgoing = check.Emit(incoming, slot + 1);
                    *--message = outgoing;
                    TSchedule.Deliver((V*)(to + (uint)*--offset), incoming, outgoing);
                }

                offset += degree;
                message += degree;
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Decide()
    {
        Span<uint> isOne = IsOne.Span;
        Span<V> totals = Totals.Span[..isOne.Length];
        for (int bit = 0; bit < isOne.Length; bit++)
        {
            isOne[bit] = V.LanesLess(totals[bit], default);
        }
    }

    [MethodImpl(Simd.Hot)]
    private uint FailingLanes(CheckGroup group, uint lanes)
    {
        uint passing = lanes;
        fixed (uint* isOne = IsOne)
        fixed (int* bits = graph.EdgeBits, firstEdges = graph.FirstEdges)
        {
            int* bit = bits + firstEdges[group.First];
            for (nint check = group.First; check < group.End && passing != 0; check++)
            {
                uint parity = 0;
                for (int* end = bits + firstEdges[check + 1]; bit < end; bit++)
                {
                    parity ^= isOne[(uint)*bit];
                }

                passing &= ~parity;
            }
        }

        return lanes & ~passing;
    }
}
