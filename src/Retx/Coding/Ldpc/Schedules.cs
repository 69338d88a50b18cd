using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Coding.Ldpc;

/// <summary>When the checks see each other's new messages.</summary>
internal unsafe interface ISchedule
{
    /// <summary>Whether an iteration sums new totals apart from those that it reads, starting from the channel values.</summary>
    static abstract bool StartsFromChannel { get; }

    /// <summary>
    /// Takes a check's new message into a bit's total. <paramref name="incoming"/> is what the bit told the check.
    /// </summary>
    static abstract void Deliver<V>(byte* totals, nuint offset, V incoming, V message)
        where V : unmanaged, ILanes<V>;
}

/// <summary>Each check sees the messages of those before it, which halves the iterations needed.</summary>
internal readonly unsafe struct Layered : ISchedule
{
    public static bool StartsFromChannel => false;

    [MethodImpl(Simd.Inline)]
    public static void Deliver<V>(byte* totals, nuint offset, V incoming, V message)
        where V : unmanaged, ILanes<V> => *(V*)(totals + offset) = incoming + message;
}

/// <summary>Every check sees only the messages of the iteration before.</summary>
internal readonly unsafe struct Flooding : ISchedule
{
    public static bool StartsFromChannel => true;

    [MethodImpl(Simd.Inline)]
    public static void Deliver<V>(byte* totals, nuint offset, V incoming, V message)
        where V : unmanaged, ILanes<V> => *(V*)(totals + offset) += message;
}
