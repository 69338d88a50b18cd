using System.Runtime.CompilerServices;
using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Coding;

/// <summary>Collects one frame's bits from masks that hold, for each bit, the decisions of all lanes.</summary>
internal readonly struct LaneOfMasks(AlignedBuffer<uint> masks, int count, int lane, BitString bits) : IKernel
{
    [MethodImpl(Simd.Hot)]
    public void Run<V>()
        where V : unmanaged, IFloats<V>
    {
        bits.SetLength(count);
        Span<ulong> words = bits.Words;
        Span<V> vectors = masks.Vectors<V>(64 * words.Length);
        int next = 0, toSign = 31 - lane;
        foreach (ref ulong word in words)
        {
            ulong collected = 0;
            for (int shift = 0; shift < 64; shift += V.Count)
            {
                collected |= (ulong)V.SignBits(V.ShiftBitsLeft(vectors[next++], toSign)) << shift;
            }

            word = collected;
        }

        bits.ClearTail();
    }
}
