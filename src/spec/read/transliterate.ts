const table = (letters: string, spellings: string) =>
  [...letters].map((letter, index): [string, string] => [letter, spellings.split(',')[index]]);

/** Letters that do not decompose into a plain one and an accent. */
const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...table('ßæœøđðþłıħŋə', 'ss,ae,oe,o,d,d,th,l,i,h,ng,e'),
  ...table(
    'абвгдеёжзийклмнопрстуфхцчшщъыьэюя',
    'a,b,v,g,d,e,e,zh,z,i,y,k,l,m,n,o,p,r,s,t,u,f,kh,ts,ch,sh,shch,,y,,e,yu,ya',
  ),
  ...table('ґєіїўђјљњћџѕ', 'g,ye,i,yi,u,dj,j,lj,nj,c,dz,dz'),
  ...table('αβγδεζηθικλμνξοπρσςτυφχψω', 'a,v,g,d,e,z,i,th,i,k,l,m,n,x,o,p,r,s,s,t,y,f,ch,ps,o'),
]);

/** Latin, Cyrillic and Greek letters and all decimal digits in ASCII, without accents. Other characters stay. */
export function transliterate(text: string): string {
  const spell = (letter: string) => {
    const lower = letter.toLowerCase();
    const spelling = SPELLINGS.get(lower);
    if (spelling === undefined) return letter;
    return letter === lower ? spelling : spelling.replace(/^./, (first) => first.toUpperCase());
  };
  return text
    .normalize('NFC')
    .replace(/\p{L}/gu, spell)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\p{L}/gu, spell)
    .replace(/\p{Nd}/gu, digitValue);
}

/** Unicode keeps each script's digits in a run from zero. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}
