using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Retx.Numerics.Vectors;

/// <summary>
/// An array that starts on a cache line and has room past its end, so that kernels need no loop for the remainder.
/// </summary>
internal sealed class AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private const int Page = 4096;
    private const int SpareBytes = 4 * CacheLine;
    private byte[] storage = [];
    private int offset;

    public AlignedBuffer(int length = 0) => Allocate(length);

    private AlignedBuffer(byte[] storage, int offset, int length) =>
        (this.storage, this.offset, Length) = (storage, offset, length);

    public int Length { get; private set; }

    public Span<T> Span
    {
        [MethodImpl(Simd.Inline)]
        get => MemoryMarshal.CreateSpan(ref GetPinnableReference(), Length);
    }

    /// <summary>The vectors that cover the first <paramref name="count"/> items. The last may reach past them.</summary>
    [MethodImpl(Simd.Inline)]
    public Span<V> Vectors<V>(int count)
        where V : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)(Length + SpareBytes / Unsafe.SizeOf<T>()));
        uint lanes = (uint)(Unsafe.SizeOf<V>() / Unsafe.SizeOf<T>());
        return MemoryMarshal.CreateSpan(
            ref Unsafe.As<T, V>(ref GetPinnableReference()), (int)(((uint)count + lanes - 1) / lanes));
    }

    [MethodImpl(Simd.Inline)]
    public ref T GetPinnableReference() =>
        ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(storage), offset));

    /// <summary>Makes room for at least <paramref name="length"/> items. Growing loses the contents.</summary>
    [MethodImpl(Simd.Inline)]
    public void Reserve(int length)
    {
        if (length > Length)
        {
            Allocate(length + length / 8);
        }
    }

    /// <summary>A part that shares the storage, and whose spare room is whatever follows it.</summary>
    public AlignedBuffer<T> Slice(int start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)(uint)start + (uint)length, Length);
        return new(storage, offset + start * Unsafe.SizeOf<T>(), length);
    }

    private unsafe void Allocate(int length)
    {
        // Pinned arrays of all threads lie side by side, and a prefetcher that runs on past one would take another's lines.
        int gap = length == 0 ? 0 : Page;
        storage = GC.AllocateArray<byte>(checked(length * sizeof(T) + SpareBytes + CacheLine + gap), pinned: true);
        offset = (int)(-(nint)Unsafe.AsPointer(ref storage[0]) & (CacheLine - 1));
        Length = length;
    }
}
