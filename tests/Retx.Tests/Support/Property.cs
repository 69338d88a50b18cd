using CsCheck;

namespace Retx.Tests.Support;

internal static class Property
{
    /// <summary>
    /// Checks a property on generated cases. CsCheck's own seed fixes only the first case, so all are drawn from one stream here.
    /// </summary>
    public static void Holds<T>(Gen<T> cases, Action<T> check, int count = 200)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < count; i++)
        {
            cases.Sample(check, seed: new PCG(1, random.Next64()).ToString(), iter: 1, threads: 1);
        }
    }
}
