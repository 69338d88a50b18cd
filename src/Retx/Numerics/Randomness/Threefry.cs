using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Numerics.Randomness;

/// <summary>Threefry-4x32-20, from Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3".</summary>
internal static class Threefry
{
    private const uint KeyParity = 0x1BD1_1BDA;

    /// <summary>Replaces the counter in each lane of <paramref name="block"/>, four vectors, with its random block.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Encrypt<V>(Span<V> block, ulong keyLow, ulong keyHigh)
        where V : unmanaged, IFloats<V>
    {
        (uint k0, uint k1, uint k2, uint k3) = ((uint)keyLow, (uint)(keyLow >> 32), (uint)keyHigh, (uint)(keyHigh >> 32));
        uint k4 = KeyParity ^ k0 ^ k1 ^ k2 ^ k3;
        V d = block[3], c = block[2], b = block[1], a = block[0];
        for (uint injection = 0; ; injection++)
        {
            a = V.AddIntegers(a, V.Bits(k0));
            b = V.AddIntegers(b, V.Bits(k1));
            c = V.AddIntegers(c, V.Bits(k2));
            d = V.AddIntegers(d, V.Bits(k3 + injection));
            (k0, k1, k2, k3, k4) = (k1, k2, k3, k4, k0);
            if (injection == 5)
            {
                break;
            }

            if (injection % 2 == 0)
            {
                Round(ref a, ref b, 10, ref c, ref d, 26);
                Round(ref a, ref d, 11, ref c, ref b, 21);
                Round(ref a, ref b, 13, ref c, ref d, 27);
                Round(ref a, ref d, 23, ref c, ref b, 5);
            }
            else
            {
                Round(ref a, ref b, 6, ref c, ref d, 20);
                Round(ref a, ref d, 17, ref c, ref b, 11);
                Round(ref a, ref b, 25, ref c, ref d, 10);
                Round(ref a, ref d, 18, ref c, ref b, 20);
            }
        }

        (block[0], block[1], block[2], block[3]) = (a, b, c, d);
    }

    [MethodImpl(Simd.Inline)]
    private static void Round<V>(ref V a, ref V b, byte turnB, ref V c, ref V d, byte turnD)
        where V : unmanaged, IFloats<V>
    {
        a = V.AddIntegers(a, b);
        b = V.RotateBitsLeft(b, turnB) ^ a;
        c = V.AddIntegers(c, d);
        d = V.RotateBitsLeft(d, turnD) ^ c;
    }
}
