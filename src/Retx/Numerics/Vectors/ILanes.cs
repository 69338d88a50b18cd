namespace Retx.Numerics.Vectors;

/// <summary>
/// A hardware vector of any width. Kernels are generic over it, and use only operations that give the same bits at every
/// width: no fused multiply-add, no approximate reciprocal, no float sum across lanes.
/// </summary>
internal interface ILanes<V>
    where V : unmanaged, ILanes<V>
{
    static abstract int Count { get; }

    static abstract V operator +(V a, V b);

    static abstract V operator -(V a, V b);

    static abstract V operator &(V a, V b);

    static abstract V operator |(V a, V b);

    static abstract V operator ^(V a, V b);

    static abstract V Min(V a, V b);

    static abstract V Max(V a, V b);

    static abstract V Abs(V a);

    /// <summary>In each lane: a &lt; b ? then : otherwise.</summary>
    static abstract V IfLess(V a, V b, V then, V otherwise);

    /// <summary>In lane i: bit i of <paramref name="lanes"/> is set ? then : otherwise.</summary>
    static abstract V IfBit(uint lanes, V then, V otherwise);

    /// <summary>Bit i is set where lane i of a is less than that of b.</summary>
    static abstract uint LanesLess(V a, V b);

    static abstract V AllBits { get; }
}

/// <summary>32-bit lanes: floats to the operators, integers to the methods named for bits or integers.</summary>
internal interface IFloats<V> : ILanes<V>
    where V : unmanaged, IFloats<V>
{
    static abstract implicit operator V(float value);

    static abstract V operator *(V a, V b);

    static abstract V operator /(V a, V b);

    static abstract V Sqrt(V a);

    static abstract V Bits(uint value);

    /// <summary>The integers 0, 1, 2 and so on.</summary>
    static abstract V LaneNumbers { get; }

    static abstract V AddIntegers(V a, V b);

    static abstract V ShiftBitsLeft(V a, int count);

    static abstract V ShiftBitsRight(V a, int count);

    static abstract V RotateBitsLeft(V a, byte count);

    /// <summary>a ^ b ^ c.</summary>
    static abstract V Xor(V a, V b, V c);

    /// <summary>
    /// a ^ (b &amp; c). This and <see cref="Xor"/> are one instruction with AVX-512, which the JIT does not find by itself.
    /// </summary>
    static abstract V XorAnd(V a, V b, V c);

    static abstract V IntegersToFloats(V a);

    static abstract uint SignBits(V a);

    /// <summary>The low 16 bits of each lane of a, then of b, as one vector of shorts.</summary>
    static abstract V PackLowHalves(V a, V b);
}

/// <summary>16-bit signed lanes whose arithmetic wraps. Kernels bound their values so that it never does.</summary>
internal unsafe interface IShorts<V> : ILanes<V>
    where V : unmanaged, IShorts<V>
{
    static abstract implicit operator V(short value);

    static abstract V operator >>(V a, int count);

    /// <summary>a b / 2^15, with halves rounded up.</summary>
    static abstract V MultiplyByFraction(V a, V b);

    /// <summary>Shifts each lane of <paramref name="word"/>, which must be even, down a place, with a &lt; b on top.</summary>
    /// <remarks>That is its unsigned mean with the comparison's mask, which x86 takes in one instruction.</remarks>
    static abstract V ShiftInLess(V a, V b, V word);

    /// <summary>In each lane: sign &lt; 0 ? -value : value.</summary>
    static abstract V NegateIfNegative(V sign, V value);

    /// <summary>Fills each 128-bit slice from its own row, <paramref name="stride"/> shorts after the one before.</summary>
    static abstract V LoadSlices(short* first, nint stride);

    /// <summary>Within each 128-bit slice, alternates the lower four lanes of a and b.</summary>
    static abstract V ZipLower(V a, V b);

    /// <summary>Within each 128-bit slice, alternates the upper four lanes of a and b.</summary>
    static abstract V ZipUpper(V a, V b);
}
