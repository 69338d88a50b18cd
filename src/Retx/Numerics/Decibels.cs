namespace Retx.Numerics;

/// <summary>Power ratios in and out of decibels.</summary>
internal static class Decibels
{
    public static double ToRatio(double decibels) => Math.Pow(10, decibels / 10);

    public static double FromRatio(double ratio) => 10 * Math.Log10(ratio);
}
