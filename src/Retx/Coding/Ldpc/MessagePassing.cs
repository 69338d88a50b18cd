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
    private readonly Syndromes syndromes;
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
        syndromes = new(graph);
        int room = Simd.RoundUp(graph.Bits, Simd.Row);
        Totals = new(room);
        nextTotals = TSchedule.StartsFromChannel ? new(room) : Totals;
        channel = new(TSchedule.StartsFromChannel ? room : 0);
    }

    /// <summary>Each bit's channel value plus the messages to it.</summary>
    public AlignedBuffer<V> Totals { get; private set; }

    /// <summary>For each bit, the lanes whose decision is 1.</summary>
    public AlignedBuffer<uint> IsOne => syndromes.IsOne;

    public void Load(ILaneLoader<V> loader, uint lanes, int bits)
    {
        loader.Merge(lanes, Totals, bits);
        if (TSchedule.StartsFromChannel)
        {
            loader.Merge(lanes, channel, bits);
        }
    }

    /// <summary>Runs one iteration, and returns the lanes in which some check fails.</summary>
    /// <param name="activeLanes">For each group of checks, the lanes that use it.</param>
    /// <param name="freshLanes">Lanes just loaded, whose stored messages are another codeword's.</param>
    public uint Iterate(uint[] activeLanes, uint freshLanes)
    {
        int usedBits = graph.BitsUpTo(activeLanes.AsSpan().LastIndexOfAnyExcept(0u));
        channel.Span[..(TSchedule.StartsFromChannel ? usedBits : 0)].CopyTo(nextTotals.Span);
        for (int group = 0; group < activeLanes.Length; group++)
        {
            if (activeLanes[group] != 0)
            {
                Update(graph.Groups[group], activeLanes[group], activeLanes[group] & ~freshLanes);
            }
        }

        (Totals, nextTotals) = (nextTotals, Totals);
        Decide(usedBits);
        return syndromes.FailingLanes(activeLanes, usedBits);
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
    private void Decide(int bits)
    {
        Span<uint> isOne = IsOne.Span[..bits];
        Span<V> totals = Totals.Span[..isOne.Length];
        for (int bit = 0; bit < isOne.Length; bit++)
        {
            isOne[bit] = V.LanesLess(totals[bit], default);
        }
    }
}
