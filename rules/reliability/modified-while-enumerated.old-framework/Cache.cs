using System.Collections.Generic;

public class Cache
{
    public void Expire(Dictionary<string, int> ages)
    {
        foreach (var pair in ages)
            // ruleid: EXP0300
            ages.Remove(pair.Key);
        foreach (var key in new List<string>(ages.Keys))
            // ok: EXP0300
            ages.Remove(key);
    }
}
