using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Numerics.Randomness;

/// <summary>
/// Threefry-4x32-13, from Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3". They find that 12 rounds
/// pass TestU01's BigCrush.
/// </summary>
internal static class Threefry
{
    private const uint KeyParity = 0x1BD1_1BDA;

    /// <summary>Replaces the counter in each lane of four vectors with its random block.</summary>
    [MethodImpl(Simd.Inline)]
    public static void Encrypt<V>(ref V a, ref V b, ref V c, ref V d, ulong keyLow, ulong keyHigh)
        where V : unmanaged, IFloats<V>
    {
        (uint k0, uint k1, uint k2, uint k3) = ((uint)keyLow, (uint)(keyLow >> 32), (uint)keyHigh, (uint)(keyHigh >> 32));
        uint k4 = KeyParity ^ k0 ^ k1 ^ k2 ^ k3;
        Inject(ref a, ref b, ref c, ref d, k0, k1, k2, k3);
        FourRounds(ref a, ref b, ref c, ref d);
        Inject(ref a, ref b, ref c, ref d, k1, k2, k3, k4 + 1);
        Round(ref a, ref b, 6, ref c, ref d, 20);
        Round(ref a, ref d, 17, ref c, ref b, 11);
        Round(ref a, ref b, 25, ref c, ref d, 10);
        Round(ref a, ref d, 18, ref c, ref b, 20);
        Inject(ref a, ref b, ref c, ref d, k2, k3, k4, k0 + 2);
        FourRounds(ref a, ref b, ref c, ref d);
        Inject(ref a, ref b, ref c, ref d, k3, k4, k0, k1 + 3);
        Round(ref a, ref b, 6, ref c, ref d, 20);
    }

    [MethodImpl(Simd.Inline)]
    private static void Inject<V>(ref V a, ref V b, ref V c, ref V d, uint ka, uint kb, uint kc, uint kd)
        where V : unmanaged, IFloats<V>
    {
        a = V.AddIntegers(a, V.Bits(ka));
        b = V.AddIntegers(b, V.Bits(kb));
        c = V.AddIntegers(c, V.Bits(kc));
        d = V.AddIntegers(d, V.Bits(kd));
    }

    [MethodImpl(Simd.Inline)]
    private static void FourRounds<V>(ref V a, ref V b, ref V c, ref V d)
        where V : unmanaged, IFloats<V>
    {
        Round(ref a, ref b, 10, ref c, ref d, 26);
        Round(ref a, ref d, 11, ref c, ref b, 21);
        Round(ref a, ref b, 13, ref c, ref d, 27);
        Round(ref a, ref d, 23, ref c, ref b, 5);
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
