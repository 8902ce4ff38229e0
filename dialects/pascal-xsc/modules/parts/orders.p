{each S V: vector var | matrix var}
  {include order}
{end}
