using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Retx.Numerics.Vectors;

namespace Retx.Coding;

/// <summary>Rounds each frame's soft values to a row of 16-bit numbers, then transposes the rows in tiles of 8 by 8.</summary>
internal sealed class ShortLaneLoader<V> : ILaneLoader<V>
    where V : unmanaged, IShorts<V>
{
    private const int Tile = 8;
    private readonly int stride;
    private readonly AlignedBuffer<short> staging;
    private readonly AlignedBuffer<short>[] rows;

    public ShortLaneLoader(int length)
    {
        // Rows an odd number of cache lines apart fall in different cache sets.
        stride = Simd.RoundUp(length, 64) + 32;
        staging = new(stride * V.Count);
        rows = [.. Enumerable.Range(0, V.Count).Select(lane => staging.Slice(lane * stride, stride))];
    }

    /// <summary>Vectors for <see cref="Merge"/>, which writes whole tiles.</summary>
    public static AlignedBuffer<V> CreateVectors(int length) => new(Simd.RoundUp(length, Tile));

    public void Stage(int lane, AlignedBuffer<float> llrs, int count, float scale, float limit) =>
        Simd.Run(new Quantize(llrs, count, rows[lane], scale, limit));

    [MethodImpl(Simd.Hot)]
    public unsafe void Merge(uint lanes, AlignedBuffer<V> vectors, int count)
    {
        V chosen = V.IfBit(lanes, V.AllBits, default);
        nint row = stride, slice = Tile * row;
        fixed (short* first = staging)
        fixed (V* to = vectors.Span[..Simd.RoundUp(count, Tile)])
        {
            for (nint column = 0; column < count; column += Tile)
            {
                short* from = first + column;
                V r0 = V.LoadSlices(from, slice), r1 = V.LoadSlices(from + row, slice);
                V r2 = V.LoadSlices(from + 2 * row, slice), r3 = V.LoadSlices(from + 3 * row, slice);
                V r4 = V.LoadSlices(from + 4 * row, slice), r5 = V.LoadSlices(from + 5 * row, slice);
                V r6 = V.LoadSlices(from + 6 * row, slice), r7 = V.LoadSlices(from + 7 * row, slice);

                // Three perfect shuffles of eight rows transpose them.
                for (int shuffle = 0; shuffle < 3; shuffle++)
                {
                    (r0, r1, r2, r3, r4, r5, r6, r7) = (
                        V.ZipLower(r0, r4), V.ZipUpper(r0, r4), V.ZipLower(r1, r5), V.ZipUpper(r1, r5),
                        V.ZipLower(r2, r6), V.ZipUpper(r2, r6), V.ZipLower(r3, r7), V.ZipUpper(r3, r7));
                }

                V* tile = to + column;
                tile[0] = V.IfLess(chosen, default, r0, tile[0]);
                tile[1] = V.IfLess(chosen, default, r1, tile[1]);
                tile[2] = V.IfLess(chosen, default, r2, tile[2]);
                tile[3] = V.IfLess(chosen, default, r3, tile[3]);
                tile[4] = V.IfLess(chosen, default, r4, tile[4]);
                tile[5] = V.IfLess(chosen, default, r5, tile[5]);
                tile[6] = V.IfLess(chosen, default, r6, tile[6]);
                tile[7] = V.IfLess(chosen, default, r7, tile[7]);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    public void Extract(int lane, AlignedBuffer<V> vectors, Span<float> values, float scale)
    {
        Span<short> from = MemoryMarshal.Cast<V, short>(vectors.Span);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = from[i * V.Count + lane] * scale;
        }
    }

    private readonly struct Quantize(AlignedBuffer<float> llrs, int count, AlignedBuffer<short> row, float scale, float limit)
        : IKernel
    {
        [MethodImpl(Simd.Hot)]
        public void Run<F>()
            where F : unmanaged, IFloats<F>
        {
            Span<F> to = row.Vectors<F>(count), from = llrs.Vectors<F>(2 * to.Length * F.Count);
            F factor = scale, most = limit, least = -limit;
            for (int i = 0; i < to.Length; i++)
            {
                to[i] = F.PackLowHalves(
                    F.Min(F.Max(from[2 * i] * factor, least), most) + VectorMath.Rounder,
                    F.Min(F.Max(from[2 * i + 1] * factor, least), most) + VectorMath.Rounder);
            }
        }
    }
}
