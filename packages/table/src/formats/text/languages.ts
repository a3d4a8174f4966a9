/** What text in one language looks like in a legacy code page. Costs are in bits of surprise. */
export interface Language {
  readonly encoding: string;
  /** The cost of meeting such a file at all. */
  readonly prior: number;
  /** The non-ASCII letters that it uses most, in lower case. The earlier, the more frequent. */
  readonly frequent: string;
  readonly script: "latin" | "alphabet" | "syllables";
  /** For large character sets: is this pair of bytes among the everyday characters? */
  isEveryday?(lead: number, trail: number): boolean;
}

const latin = (encoding: string, prior: number, ...alphabets: string[]): Language[] =>
  alphabets.map((frequent) => ({ encoding, prior, frequent, script: "latin" }));

const WESTERN = "éüäöáíóñèçãàßúøåêôâõæëïîùûìòœšž";
const CYRILLIC = "оаеинтрслвкмдпуяыгзбьчйіхжшюцщэфъёїє";

export const LANGUAGES: readonly Language[] = [
  ...latin("windows-1252", 0, WESTERN, "üäöß", "éèàêçôîâûùëïœ", "íóáéñúü", "ãçáéíóêõúâô", "åøæäö"),
  ...latin("windows-1252", 4, "áíðóþéúæöý"),
  ...latin(
    "windows-1250",
    5,
    "íáéěřčšžýůúňťďó",
    "łęóążśćńź",
    "čšžćđ",
    "éáöóőüíúű",
    "ăşţîâ",
    "áíýčšžéúľťôňäď",
  ),
  ...latin("windows-1254", 6, "ıüşçğöİâ"),
  ...latin("macintosh", 7, WESTERN),
  { encoding: "windows-1251", prior: 3, script: "alphabet", frequent: CYRILLIC },
  { encoding: "koi8-r", prior: 9, script: "alphabet", frequent: CYRILLIC },
  {
    encoding: "windows-1253",
    prior: 8,
    script: "alphabet",
    frequent: "αοιετνσρκπμλυηςίάόέγδήωύχθφβώξζψ",
  },
  {
    encoding: "windows-1255",
    prior: 9,
    script: "alphabet",
    frequent: "יוהלארמתבנשעדקםחפסכגטצןזךףץ",
  },
  {
    encoding: "windows-1256",
    prior: 8,
    script: "alphabet",
    frequent: "اليمونرتبةدسعفهكقأحجشطصىخإزثضذغئءظآؤ",
  },
  {
    encoding: "gbk",
    prior: 3,
    script: "syllables",
    isEveryday: (lead, trail) => lead >= 0xb0 && lead <= 0xd7 && trail >= 0xa1,
    frequent:
      "的一是不了在人有中大国上年月日名号数市北京海南东西男女否姓别龄城省区县价格量金额时间期类型品产地广州深圳天津山江河" +
      "王李张刘陈杨黄赵吴周三四五二十百千万小高新学生工业公司部门成都重庆武汉杭安文明华德平用分总计单位售销编称备注度电" +
      "我他这个们来到为和说要就出会可也你对能而子那得于着下自之过发后作里道行所然家种事方多经么去法如同现当没动面起看定" +
      "还进好其些主样理心本前开但因只从想实者意无力与长把机民第此已使情性知全又关点正外将两由问很最并物手应向头体政美相" +
      "见被利等或制身果加斯合回特代内信表化老给世次任常先通教原提立比员解水真论处走义各入口认条系气题活尔更打变神何报结" +
      "亚克兰尼罗马拉巴岛红蓝绿白黑色苹香蕉米元",
  },
  {
    encoding: "big5",
    prior: 7,
    script: "syllables",
    isEveryday: (lead) => lead >= 0xa4 && lead <= 0xc6,
    frequent:
      "的一是不了在人有中大國上年月日名號數市台臺北南東西男女否姓別齡城區縣價格量金額時間期類型品產地高雄新竹山海" +
      "王李張劉陳林黃吳三四五二十小學生工業公司部門文明華德平用分總計單位我他這個們來到為和亞斯克蘭尼羅馬拉巴島利爾",
  },
  {
    encoding: "shift_jis",
    prior: 3,
    script: "syllables",
    isEveryday: (lead) => lead >= 0x82 && lead <= 0x98,
    frequent:
      "のーンにはをたいとしてでなかがるすれらりまもんうくこさっきイスルトラリアクシタッドカマ" +
      "日本人年月名前東京大阪田中山川男女市都県区国数金額価格商品番号時間性別齢氏住所藤佐木高橋子",
  },
  {
    encoding: "cp949",
    prior: 3,
    script: "syllables",
    isEveryday: (lead, trail) => lead >= 0xb0 && lead <= 0xc8 && trail >= 0xa1,
    frequent:
      "이다의는에을가지하고기서로사한도리자시아대수인정나일구부스어전주상국성김박최장제원해소동울산남여명름년월번호경" +
      "민영철희준현우진미연은를들그보적으있것만과라게요마신화문공조천광강세비유무금액격량품학교회업계용개내트드니르" +
      "카코크프포바오안중위관분방생선발물점역날짜별령합총평균역시군북종류색단판매출입예네",
  },
];
