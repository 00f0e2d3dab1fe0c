using Mail;

class Banner
{
#if DEBUG
    string Text => "debug".Frame('<', '>', 1, 2, false);
#else
    string Text => "release".Frame('<', '>', 1, 2, false);
#endif
}
