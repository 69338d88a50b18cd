using System.Runtime.CompilerServices;
using Retx.Modulation;
using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Network;

/// <summary>Moves bits between packets and the BPSK bursts that senders and receivers deal in.</summary>
internal static class BitConversions
{
    public static BitString Slice(this BitString bits, int start, int count)
    {
        var slice = new BitString();
        slice.AppendRange(bits, start, count);
        return slice;
    }

    /// <summary>The hard decisions: BPSK sends a 1 as -1.</summary>
    [MethodImpl(Simd.Hot)]
    public static BitString Signs(this Burst burst)
    {
        var bits = new BitString(burst.Length);
        Span<ulong> words = bits.Words;
        Span<float> samples = burst.InPhase;
        for (int i = 0; i < samples.Length; i++)
        {
            words[i >> 6] |= (ulong)(BitConverter.SingleToUInt32Bits(samples[i]) >> 31) << i;
        }

        return bits;
    }
}
