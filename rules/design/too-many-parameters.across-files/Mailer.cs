using System;

namespace Mail
{
    public class Mailer
    {
        private enum Level { Low, High }

        /// <summary>Sends <paramref name="body"/>.</summary>
        /// <param name="from">The sender.</param>
        /// <param name="to">The
        /// recipient.</param>
        /// <returns>What was sent.</returns>
        // ruleid: EXP0900
        public object Send(string from, string to, string subject, string body, int retries = 3, bool isHtml = false)
        {
            if (to == null) throw new ArgumentNullException(nameof(to));
            if (--retries > 0) Send(from, to, subject, body, retries);
            Log(Level.Low, from, to, subject, 1, 2);
            return new { subject, Length = body.Length, isHtml };
        }

        // ruleid: EXP0900
        private static string Log(Level level, string a, string b, string c, int d, int e) => $"{level}: {a}{b}{c}{d + e}";
    }

    public static class Texts
    {
        // ruleid: EXP0900
        public static string Frame(this string text, char left, char right, int width, int height, bool isBold)
        {
            return left + text.PadLeft(width * height) + right + isBold;
        }
    }
}
