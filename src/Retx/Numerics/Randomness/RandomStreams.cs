using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Retx.Numerics.Vectors;

namespace Retx.Numerics.Randomness;

/// <summary>
/// Random numbers that depend only on a key and a <see cref="StreamId"/>. Threefry turns those into the states of 16
/// xoshiro128++ generators (Blackman and Vigna, "Scrambled linear pseudorandom number generators"), which take turns.
/// Each call returns the same buffer, valid until the next; so one thread uses one object.
/// </summary>
internal sealed class RandomStreams(ulong seed, ulong point)
{
    private readonly AlignedBuffer<float> buffer = new();

    public ReadOnlySpan<uint> Words(StreamId stream, int count)
    {
        Fill(stream, count);
        return MemoryMarshal.Cast<float, uint>(buffer.Span[..count]);
    }

    public void Bits(StreamId stream, int count, BitString bits)
    {
        bits.SetLength(count);
        MemoryMarshal.AsBytes(Words(stream, 2 * BitString.WordsFor(count))).CopyTo(bits.PaddedBytes);
        bits.ClearTail();
    }

    /// <summary>Standard normal samples.</summary>
    public AlignedBuffer<float> Gaussians(StreamId stream, int count)
    {
        count = Simd.RoundUp(count, 2 * Simd.Row);
        Fill(stream, count);
        Simd.Run(new BoxMuller(buffer, count));
        return buffer;
    }

    /// <summary>Exponential samples of mean 1, all above 0.</summary>
    public AlignedBuffer<float> Exponentials(StreamId stream, int count)
    {
        Fill(stream, count);
        Simd.Run(new ExponentialTransform(buffer, count));
        return buffer;
    }

    private void Fill(StreamId stream, int count)
    {
        buffer.Reserve(count);
        Simd.Run(new Generator(buffer, Simd.RoundUp(count, Simd.Row), seed, point, stream));
    }

    private readonly struct Generator(AlignedBuffer<float> buffer, int count, ulong seed, ulong point, StreamId stream) : IKernel
    {
        [MethodImpl(Simd.Hot)]
        public void Run<V>()
            where V : unmanaged, IFloats<V>
        {
            Span<V> words = buffer.Vectors<V>(count);
            int vectorsPerRow = Simd.Row / V.Count;
            for (int column = 0; column < vectorsPerRow; column++)
            {
                Span<V> state =
                [
                    V.Bits((uint)stream.Frame),
                    V.Bits((uint)(stream.Frame >> 32)),
                    V.Bits((uint)stream.Round << 8 | (uint)stream.Use),
                    V.AddIntegers(V.LaneNumbers, V.Bits((uint)(column * V.Count))),
                ];
                Threefry.Encrypt(state, seed, point);
                V s0 = state[0], s1 = state[1], s2 = state[2], s3 = state[3];
                for (int i = column; i < words.Length; i += vectorsPerRow)
                {
                    words[i] = V.AddIntegers(V.RotateBitsLeft(V.AddIntegers(s0, s3), 7), s0);
                    V odd = s1 ^ s3, shifted = V.ShiftBitsLeft(s1, 9);
                    s1 = s1 ^ s2 ^ s0;
                    s2 = s2 ^ s0 ^ shifted;
                    s0 ^= odd;
                    s3 = V.RotateBitsLeft(odd, 11);
                }
            }
        }
    }
}
